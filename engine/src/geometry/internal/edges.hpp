// An edge is a curve that pieces share and that has one level: the highest that any of them asks for. The edges are the
// seams, then the segments of ranged seams.
#pragma once

#include "geometry/internal/junctions.hpp"

namespace camber {

enum class EdgeId : std::uint32_t {
    ranged = ~0U - 1,  ///< In place of an edge: each segment of the side is one.
    collapsed = ~0U,   ///< In place of an edge: the side takes the level of its own piece.
};

[[nodiscard]] inline std::size_t edge_count(const PatchSet& set) {
    return set.seams().size() + (set.junctions() ? set.junctions()->curves.size() : 0);
}

[[nodiscard]] inline EdgeId edge_of(const PatchSet& set, PatchId piece, Side side) {
    if (const Seam& seam = set.seam(set.patch(piece), side); seam.collapsed || seam.ranged) {
        return seam.ranged ? EdgeId::ranged : EdgeId::collapsed;
    }
    return static_cast<EdgeId>(set.patch(piece).sides[index(side)].seam);
}

[[nodiscard]] inline EdgeId edge_of(const PatchSet& set, const SegmentUse& use) {
    return static_cast<EdgeId>(set.seams().size() + index(use.curve));
}

/// Whether one Level gives every piece the same plain grid.
[[nodiscard]] inline bool has_plain_grids(const PatchSet& set) {
    return set.origins() == nullptr && set.junctions() == nullptr;
}

}  // namespace camber
