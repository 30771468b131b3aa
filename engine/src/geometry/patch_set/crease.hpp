#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

/// The largest angle, in degrees, along the seam between two sides of `set`, if their patches had these nets.
[[nodiscard]] double crease_between(const PatchSet& set, PatchSide a, NetView net_a, PatchSide b, NetView net_b);

}  // namespace camber
