// Over a cell of du by dv, a surface is within (Muu du^2 + 2 Muv du dv + Mvv dv^2) / 8 of any triangle through its
// points there, where each M bounds a second derivative: D. Filip, R. Magedson and R. Markot, "Surface algorithms using
// bounds on derivatives" (1986). shaders/tiles/error_bound.glsl is the same for the device.
#pragma once

#include <camber/geometry/layout.hpp>

#include "geometry/internal/pieces.hpp"

namespace camber {

/// A Screen's projection, in view space.
struct Frustum {
    Frustum(const Screen& screen, double pixels);

    /// The four sides, two pixels beyond the picture, and the two depth planes. Their unit normals point in.
    std::array<Vec4, 6> planes{};
    Vec4 depth_row;          ///< Gives clip w.
    double error_per_depth;  ///< The distance at w = 1 that shows as no more than `pixels`, anywhere in the picture.
    double near;
};

/// How a displacement widens the bound of a piece, in model units.
struct Swelling {
    Vec3 error_terms{0};
    double distance = 0;
};

/// The segments along u and v, whole and at least 1, that keep a Bezier net within this distance of its triangles.
[[nodiscard]] Vec2 segments_within(NetView bezier, const Patch& piece, double distance, ErrorMeasure measure,
                                   const Swelling& swelling = {});

/// The same for the part of it that is on screen. With fractional spacing they are not rounded, and at least 2.
[[nodiscard]] Vec2 segments_on_screen(NetView bezier, const Patch& piece, const Screen& screen, PixelError error,
                                      ErrorMeasure measure, const Swelling& swelling = {});

}  // namespace camber
