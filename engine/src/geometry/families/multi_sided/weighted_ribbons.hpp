#pragma once

#include <camber/geometry/multi_sided.hpp>
#include <camber/geometry/patch_set.hpp>

#include "geometry/families/multi_sided/blend.hpp"

namespace camber {

/// The Bezier form of the weighted ribbons of a valid patch, loop after loop.
[[nodiscard]] BlendData<double> weigh_ribbons(const MultiSidedPatch& patch);

[[nodiscard]] BlendData<float> to_local(const BlendData<double>& data, const Placement& placement);

}  // namespace camber
