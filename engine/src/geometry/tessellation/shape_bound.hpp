// How far a piece and its triangles can be from each other, whatever their (u, v). docs/adaptive.md derives it, and
// shaders/tiles/shape_bound.glsl is the same for the device.
#pragma once

#include <camber/geometry/net.hpp>

namespace camber {

/// It does not depend on the view. Each pair of terms (a, b) stands for a / u^2 + b / v^2 at levels u and v.
struct ShapeBound {
    std::array<Vec2, 2> heights{};  ///< The larger of the two bounds the error along the normal.
    /// Six times what the root of the error gains because the nearest point is not the one with the same (u, v).
    Vec2 drift{0};
    double least_level = 1;  ///< Below it a triangle might turn over. Infinite if the terms do not hold.
    double flatness = 0;     ///< A bound at every level, for a piece that fills a flat, convex quadrilateral.
};

/// `terms` are those of the parametric bound.
[[nodiscard]] ShapeBound shape_bound(NetView bezier, const Vec3& terms);

}  // namespace camber
