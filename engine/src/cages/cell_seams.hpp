#pragma once

#include "cages/cell_plan.hpp"

namespace camber::cages {

/// Where the curve of a segment comes from.
struct SegmentSource {
    std::size_t cell = 0;
    Side side{};
    Vec2 range{};  ///< Of the side's parameter. It may fall.
};

/// Fills the seams, the segments and the slots of a set-up that has its cells. A point is numbered at its first slot,
/// and the inner points of segments follow all those.
[[nodiscard]] std::vector<SegmentSource> join_cells(const LimitSurface& limit, std::span<const PlannedCell> cells,
                                                    CageSetup& setup);

}  // namespace camber::cages
