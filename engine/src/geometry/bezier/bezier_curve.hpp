// Operations on plain Bezier curves. Those on Beta-Bezier curves and patches go through them.
#pragma once

#include <camber/geometry/curve.hpp>

namespace camber {

/// The part from parameter `from` to `to`, which may lie outside the curve.
[[nodiscard]] Polygon bezier_segment(std::span<const Vec3> bezier, double from, double to);

/// The same curve at a degree that is no lower.
[[nodiscard]] Polygon elevate_bezier(std::span<const Vec3> bezier, Degree degree);

[[nodiscard]] Polygon bezier_to_bspline(std::span<const Vec3> bezier);

}  // namespace camber
