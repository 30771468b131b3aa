// PatchSet::build() for edits, which need not pay for all of it. These throw, and their sets cannot be drawn.
#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber {

[[nodiscard]] PatchSet build_without_pieces(const Scene& scene);

/// Also without ranged seams, for work that pairs the control points of whole sides.
[[nodiscard]] PatchSet build_with_whole_seams(const Scene& scene);

}  // namespace camber
