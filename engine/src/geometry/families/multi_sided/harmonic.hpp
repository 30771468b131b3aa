#pragma once

#include "geometry/families/multi_sided/domain.hpp"

namespace camber {

/// Fills Domain::parameters with the harmonic s and h of every side. The gradient at a node is the mean of those in
/// its cells, and is interpolated like the values, so normals are continuous across cells.
void solve_parameters(Domain& domain);

}  // namespace camber
