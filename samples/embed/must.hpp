#pragma once

#include <camber/geometry/result.hpp>
#include <cstdio>
#include <cstdlib>
#include <span>

/// Camber returns its errors. These programs stop at the first.
template <class T>
T must(camber::Result<T> result) {
    if (!result) {
        std::fprintf(stderr, "%s\n", to_string(result.error()).c_str());
        std::_Exit(EXIT_FAILURE);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

struct Files {
    const char* model;
    const char* output;
};

inline Files files_of(int argc, char** argv) {
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    if (arguments.size() != 3) {
        must<void>(tl::unexpected(camber::Error{"give a model to read and a file to write"}));
    }
    return {arguments[1], arguments[2]};
}
