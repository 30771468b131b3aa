// The gallery's figures of the papers.
#pragma once

#include <camber/geometry/scene.hpp>

namespace camber::samples {

[[nodiscard]] Scene arch_curve();
[[nodiscard]] Scene arch_patch();
[[nodiscard]] Scene hermite_patch();
[[nodiscard]] Scene volute();
[[nodiscard]] Scene displaced_ribbon();
[[nodiscard]] Scene one_at_a_corner();
[[nodiscard]] Scene four_at_a_corner();
[[nodiscard]] Scene elevated_hexagons();
[[nodiscard]] Scene concave_patch();
[[nodiscard]] Scene g2_patch();
[[nodiscard]] Scene patch_with_holes();
[[nodiscard]] Scene filled_gap();

}  // namespace camber::samples
