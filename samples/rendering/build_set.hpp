#pragma once

#include <camber/cages/set_up.hpp>
#include <camber/geometry/patch_set.hpp>

#include "rendering/require.hpp"

namespace camber::samples {

/// For a scene of any families.
[[nodiscard]] inline PatchSet build_set(const Scene& scene, BuildOptions options = {}) {
    options.set_up_cage = cages::set_up;
    return require(PatchSet::build(scene, options));
}

}  // namespace camber::samples
