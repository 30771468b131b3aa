// Multi-sided patches are blends, not Bezier nets, so each back end evaluates them in a corner of its own. This is what
// those corners use.
#pragma once

#include "geometry/families/multi_sided/cell_mesh.hpp"
#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/families/multi_sided/evaluate.hpp"
#include "geometry/families/multi_sided/weighted_ribbons.hpp"
