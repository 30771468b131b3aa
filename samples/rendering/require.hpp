#pragma once

#include <camber/geometry/result.hpp>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace camber::samples {

/// The value of a result. The programs have exceptions, and main() reports this one.
template <class T>
T require(Result<T> result) {
    if (!result) {
        throw std::runtime_error(to_string(result.error()));
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

}  // namespace camber::samples
