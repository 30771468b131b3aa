#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

/// PatchSet::build() without ranged seams, for work that pairs the control points of whole sides. It throws.
[[nodiscard]] PatchSet build_with_whole_seams(const Scene& scene);

}  // namespace camber
