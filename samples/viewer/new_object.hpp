#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::viewer {

enum class NewKind : std::uint8_t { curve, interpolated_curve, patch, bs_patch, grid, multi_sided };

/// A gently curved object of this kind, beside `occupied` and of a size to match. Only a multi-sided one uses `sides`.
[[nodiscard]] Object new_object(NewKind kind, const Box& occupied, std::size_t sides = 5);

}  // namespace camber::viewer
