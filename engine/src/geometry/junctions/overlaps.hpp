// Finds open sides that are one curve over a part of their length.
#pragma once

#include "geometry/internal/point_welder.hpp"
#include "geometry/patch_set/side_shape.hpp"

namespace camber {

using CornerNumber = PointWelder::Number;
/// Among the open sides.
using SideNumber = std::size_t;

struct OpenSide {
    PatchSide side;
    std::array<CornerNumber, 2> ends{};
    double length = 0;
    double tolerance = 0;
};

/// Two sides, and the ranges of their parameters that correspond. At each end of it, one of them ends.
struct Overlap {
    std::array<SideNumber, 2> sides{};
    std::array<Vec2, 2> ranges{};
    double gap = 0;
};

struct OpenBoundary {
    std::vector<OpenSide> sides;
    PointWelder corners{0};
    std::vector<double> tolerances;  ///< By corner: the least of its sides'.
    std::vector<Overlap> overlaps;

    /// Whether two corners were meant to be one.
    [[nodiscard]] bool coincide(CornerNumber a, CornerNumber b) const {
        return glm::distance(corners.point(a), corners.point(b)) <= std::min(tolerances[a], tolerances[b]);
    }
};

/// An overlap starts where a corner lies within a side. The two parameters must be proportional along it, as they are
/// after subdivision or knot insertion. Gaps are closed by the rules of mend_seams().
[[nodiscard]] OpenBoundary find_overlaps(const PatchSet& set, double tolerance);

}  // namespace camber
