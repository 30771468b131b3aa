// Multi-sided patches in double precision.
#pragma once

#include <camber/geometry/evaluate.hpp>

#include "geometry/families/multi_sided/domain.hpp"

namespace camber {

/// s and h of every side, between 0 and 1.
void parameters_at(const Domain& domain, CellPoint at, std::span<SideParameters<double>> sides);

/// The point with its first derivatives, and the total weight.
[[nodiscard]] Blended<double> blend_at(const BlendData<double>& data, const Domain& domain, CellPoint at);

/// With second derivatives too. The normal is that of the chain rule.
[[nodiscard]] SurfacePoint evaluate(const BlendData<double>& data, const Domain& domain, CellPoint at);

}  // namespace camber
