// The lines that are drawn over a model, as a scene of curves.
#pragma once

#include <array>
#include <camber/geometry/smoothness.hpp>

#include "rendering/look.hpp"

namespace camber::samples {

/// By Smoothness.
inline constexpr std::array<Color, 4> smoothness_colors{
    {{0.95F, 0.22F, 0.20F}, {0.98F, 0.80F, 0.20F}, {0.30F, 0.85F, 0.35F}, {0.25F, 0.55F, 1.0F}}};

/// Seams, diagonals, ribbons, curvature combs, figures and the section, as far as `look` asks for them.
[[nodiscard]] Scene overlay_of(const Scene& scene, const Surface& surface, const Look& look);

/// The point at t along a side of a patch of any family.
[[nodiscard]] Vec3 side_point(const Scene& scene, const Surface& surface, PatchSide side, double t);

}  // namespace camber::samples
