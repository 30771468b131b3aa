#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/failure.hpp"

namespace camber::io {

inline constexpr std::size_t max_file_size = std::size_t{4} << 30U;

/// The whole content of a file or a pipe.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path);

/// A regular file that another names, in that one's folder or below it.
[[nodiscard]] std::string read_bytes_beside(const std::filesystem::path& file, std::string_view name);

[[nodiscard]] std::string lower_case_extension(const std::filesystem::path& path);

/// The text without a byte-order mark. UTF-16 is converted to UTF-8, which is then kept in `storage`.
[[nodiscard]] std::string_view decode_text(std::string_view bytes, std::string& storage);

/// Like guarded(), and names the file in the error.
template <class Work>
auto guarded_for(const std::filesystem::path& path, Work&& work) {
    auto result = guarded(std::forward<Work>(work));
    if (!result && result.error().file.empty()) {
        result.error().file = path.string();
    }
    return result;
}

}  // namespace camber::io
