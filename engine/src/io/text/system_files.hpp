// All that differs between POSIX and Windows.
#pragma once

#include <cstdio>
#include <filesystem>

namespace camber::io {

enum class Opening : bool { replace, only_new };

// Each sets errno when it fails.
[[nodiscard]] std::FILE* open_to_write(const std::filesystem::path& path, Opening opening);
[[nodiscard]] bool is_writable(const std::filesystem::path& path);
[[nodiscard]] bool flush_to_disk(std::FILE* file);

}  // namespace camber::io
