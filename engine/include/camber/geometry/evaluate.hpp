// The plain double-precision evaluator, straight from the definitions. The back ends are tested against it.
#pragma once

#include <camber/geometry/net.hpp>

namespace camber {

/// A point of a surface with its first and second partial derivatives.
struct SurfacePoint {
    Vec3 position{};
    /// Su x Sv, normalised. Where that vanishes, its limit on the way from the centre of the patch.
    /// A patch that is only a curve or a point has (0, 0, 1).
    Vec3 normal{};
    Vec3 su{};
    Vec3 sv{};
    Vec3 suu{};
    Vec3 suv{};
    Vec3 svv{};
};

/// Evaluates a Bezier patch at (u, v) in the unit square.
[[nodiscard]] SurfacePoint evaluate(NetView bezier, const Vec2& uv);

}  // namespace camber
