#pragma once

#include <camber/geometry/multi_sided.hpp>

#include "geometry/families/multi_sided/domain.hpp"

namespace camber {

/// It depends on the shape of the ribbons alone, not on their degrees or knots. Fails, naming the loop, if no domain
/// without crossings is found.
[[nodiscard]] Domain build_domain(const MultiSidedPatch& patch);

}  // namespace camber
