#pragma once

#include <camber/geometry/multi_sided.hpp>

#include "geometry/families/multi_sided/blend_formula.hpp"

namespace camber {

/// The Bezier form of the weighted ribbons of a valid patch, loop after loop.
[[nodiscard]] BlendData weigh_ribbons(const MultiSidedPatch& patch);

}  // namespace camber
