#pragma once

#include "geometry/families/interpolated/quads.hpp"

namespace camber {

/// Reads off each connected piece as a grid, with u and v as find_grids() promises. Fails on a twisted piece.
[[nodiscard]] std::vector<PointGrid> walk_grids(const Quads& quads);

}  // namespace camber
