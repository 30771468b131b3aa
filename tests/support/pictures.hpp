#pragma once

#include <camber/geometry/image.hpp>
#include <filesystem>

namespace camber::test {

inline constexpr Pixel magenta{255, 0, 255};

/// The share of pixels that differ by more than `tolerance` in some channel; 1 if the sizes differ.
[[nodiscard]] double share_that_differs(const Image& a, const Image& b, int tolerance = 8);
/// The share of pixels that are not exactly this colour.
[[nodiscard]] double share_other_than(const Image& image, Pixel color);
[[nodiscard]] Image read_png(const std::filesystem::path& path);

}  // namespace camber::test
