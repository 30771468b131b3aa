// Multi-sided patches made from plane figures.
#pragma once

#include <camber/geometry/scene.hpp>
#include <functional>

namespace camber::samples {

using Height = std::function<double(Vec2)>;

[[nodiscard]] std::vector<Vec2> regular_corners(std::size_t count, double radius = 1);

/// Bezier ribbons along a counterclockwise polygon, lifted by `height`: cubic with 2 rows, or quintic with 3.
/// Neighbours share the points at a convex corner.
[[nodiscard]] MultiSidedPatch polygon_patch(std::span<const Vec2> corners, const Height& height, std::size_t rows = 2);

/// A circle of eight points at this height. Its second row lies `lean` further out and further up.
[[nodiscard]] Ribbon round_hole(const Vec3& center, double radius, Vec2 lean);

/// Bicubic patches that continue a patch of cubic ribbons smoothly, across each side and each corner.
[[nodiscard]] Patches collar(const MultiSidedPatch& patch);

}  // namespace camber::samples
