// The gallery's scenes of BS-patches, joins and multi-sided patches.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::samples {

[[nodiscard]] Scene half_cube();
[[nodiscard]] Scene four_at_a_corner();
[[nodiscard]] Scene elevated_hexagons();
[[nodiscard]] Scene concave_patch();
[[nodiscard]] Scene g2_patch();
[[nodiscard]] Scene patch_with_holes();
[[nodiscard]] Scene filled_gap();

}  // namespace camber::samples
