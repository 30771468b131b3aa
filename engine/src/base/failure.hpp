// Inside the library an error travels as an exception, which keeps readers and Vulkan set-up free of plumbing.
// Every public function that can fail turns it back into a value with guarded().
#pragma once

#include <fmt/core.h>

#include <camber/geometry/result.hpp>
#include <camber/geometry/words.hpp>
#include <exception>
#include <new>
#include <type_traits>
#include <utility>

namespace camber {

struct Failure : std::exception {
    explicit Failure(Error cause) : error(std::move(cause)) {}
    [[nodiscard]] const char* what() const noexcept override { return error.message.c_str(); }

    Error error;
};

template <class... Arguments>
[[noreturn]] void fail(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    throw Failure({fmt::format(format, std::forward<Arguments>(arguments)...)});
}

template <class T>
T value_or_fail(Result<T> result) {
    if (!result) {
        throw Failure(std::move(result.error()));
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

template <class Work>
auto guarded(Work&& work) -> Result<std::invoke_result_t<Work>> {
    try {
        if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
            std::forward<Work>(work)();
            return {};
        } else {
            return std::forward<Work>(work)();
        }
    } catch (Failure& failure) {
        return tl::unexpected(std::move(failure.error));
    } catch (const std::bad_alloc&) {
        return tl::unexpected(Error{"out of memory"});
    }
}

}  // namespace camber
