// The part of cages that needs OpenSubdiv.
#pragma once

#include <camber/geometry/patch_set.hpp>

namespace camber::cages {

/// For BuildOptions::set_up_cage. It finds the pieces of a valid cage, as weights of its vertices. It prints nothing.
[[nodiscard]] Result<std::shared_ptr<const CageSetup>> set_up(const Cage& cage, const CageLimits& limits);

}  // namespace camber::cages
