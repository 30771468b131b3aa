#pragma once

#include "geometry/internal/multi_sided.hpp"

namespace camber::cpu {

/// Positions and unit normals of a multi-sided patch, with a point in each SIMD lane.
void blend_points(const CompiledPatch& patch, const Placement& placement, std::span<const CellPoint> points,
                  std::span<Float3> positions, std::span<Float3> normals);

}  // namespace camber::cpu
