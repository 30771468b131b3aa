#pragma once

#include "geometry/internal/junctions.hpp"
#include "geometry/patch_set/seam_finder.hpp"

namespace camber {

/// Joins the open sides that overlap into ranged seams. `surfaces` and `seams` are those of `set`: corners that
/// coincide within `tolerance` are made equal, and the seams are numbered anew. Null if no sides overlap.
[[nodiscard]] std::shared_ptr<const Junctions> join_ranged_seams(const PatchSet& set, const LooseSurfaces& surfaces,
                                                                 std::vector<Seam>& seams, double tolerance);

}  // namespace camber
