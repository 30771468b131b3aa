// The typefaces that the programs use, from the system. Each path is empty if none was found.
#pragma once

#include <filesystem>

namespace camber::samples {

/// Inter, or else DejaVu Sans.
[[nodiscard]] std::filesystem::path text_font();
/// Fork Awesome.
[[nodiscard]] std::filesystem::path icon_font();

}  // namespace camber::samples
