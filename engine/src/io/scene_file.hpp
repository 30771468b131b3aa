// The native scene file. docs/scene-file.md describes it.
#pragma once

#include <array>
#include <camber/geometry/scene.hpp>
#include <string_view>

namespace camber::io {

class OutputFile;

inline constexpr std::string_view scene_format_name = "camber-scene";
inline constexpr std::size_t scene_format_version = 1;

// Each in the order of its enumeration; the types in that of Shape's alternatives.
inline constexpr auto axis_words = std::to_array<std::string_view>({"x", "y", "z"});
inline constexpr auto tension_words = std::to_array<std::string_view>({"fixed", "smooth", "refit"});
inline constexpr auto type_words =
    std::to_array<std::string_view>({"patches", "interpolated-grid", "curves", "interpolated-curve"});
static_assert(type_words.size() == std::variant_size_v<Shape>);

[[nodiscard]] Scene read_scene_file(std::string_view text);
void write_scene_file(OutputFile& file, const Scene& scene);

}  // namespace camber::io
