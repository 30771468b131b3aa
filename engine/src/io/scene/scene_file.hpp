// The native scene file. docs/scene-file.md describes it.
#pragma once

#include <array>
#include <camber/geometry/scene.hpp>
#include <string_view>

namespace camber::io {

class OutputFile;

inline constexpr std::string_view scene_format_name = "camber-scene";
inline constexpr std::size_t scene_format_version = 1;

// Each in the order of its enumeration.
inline constexpr auto axis_words = std::to_array<std::string_view>({"x", "y", "z"});
inline constexpr auto tension_words = std::to_array<std::string_view>({"fixed", "smooth", "refit"});
inline constexpr auto side_words = std::to_array<std::string_view>({"v0", "u1", "v1", "u0"});
inline constexpr auto blending_words = std::to_array<std::string_view>({"displacement", "mid-1", "classic"});
inline constexpr auto base_words = std::to_array<std::string_view>({"bezier", "spline"});

[[nodiscard]] std::string_view type_word(const Shape& shape);

/// The points of a bicubic net that a BS-patch is saved by.
inline constexpr auto boundary_points = std::to_array<std::size_t>({0, 1, 2, 3, 4, 7, 8, 11, 12, 13, 14, 15});

[[nodiscard]] Scene read_scene_file(std::string_view text);
void write_scene_file(OutputFile& file, const Scene& scene);

}  // namespace camber::io
