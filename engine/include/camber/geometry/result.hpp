#pragma once

#include <cstddef>
#include <string>
#include <tl/expected.hpp>

namespace camber {

/// What went wrong and, where a file is involved, where.
struct Error {
    std::string message;
    std::string file{};    ///< Empty when no file is involved.
    std::size_t line = 0;  ///< From 1; 0 when the cause has no line.
};

/// "file:line: message", leaving out what is unknown.
[[nodiscard]] std::string to_string(const Error& error);

/// Every function that can fail returns one of these. No exception leaves the library.
template <class T>
using Result = tl::expected<T, Error>;

}  // namespace camber
