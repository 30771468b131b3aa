// The side of a net at beta 0, as far as it decides whether two open sides belong together.
#pragma once

#include <camber/geometry/patch_set.hpp>

#include "geometry/internal/spline.hpp"

namespace camber {

struct SidePart {
    PatchSide side;
    Vec2 range{0, 1};  ///< Of the side's parameter. It may fall.

    [[nodiscard]] double at(double t) const { return t == 1 ? range.y : range.x + t * (range.y - range.x); }
};

/// Two sides over as much of a seam as both follow.
struct SharedPart {
    std::array<SidePart, 2> sides;
    std::array<Vec3, 2> ends;
};

/// The whole seam, or each shared segment of a ranged one.
[[nodiscard]] std::vector<SharedPart> shared_parts(const PatchSet& set, SeamId id);

/// A point of the side, and its weight.
[[nodiscard]] Vec4 weighted_side_point(const PatchSet& set, PatchSide side, double t);
[[nodiscard]] inline Vec3 side_point(const PatchSet& set, PatchSide side, double t) {
    return weighted_side_point(set, side, t);
}
/// The control points of a part of a side, each with its weight.
[[nodiscard]] std::vector<Vec4> weighted_side_polygon(const PatchSet& set, const SidePart& part);
/// The diagonal of its box.
[[nodiscard]] double side_length(const PatchSet& set, PatchSide side);

/// The largest distance between points at the same fraction of two parts. It stops at the first above `enough`.
[[nodiscard]] double gap_between(const PatchSet& set, const SidePart& a, const SidePart& b, double enough);
/// A gap that only the rounding of double has made.
[[nodiscard]] double exact_gap(const PatchSet& set);
/// The widest gap that may be closed at this side: within `tolerance`, and small against the patch.
[[nodiscard]] double closable_gap(const PatchSet& set, PatchSide side, double tolerance);
/// Whether both patches lie on the same side of the gap, as the walls of a thin part do.
[[nodiscard]] bool fold_back(const PatchSet& set, const SidePart& a, const SidePart& b);

}  // namespace camber
