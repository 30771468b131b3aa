// A loop of ribbons, unrolled into the plane.
#pragma once

#include "geometry/bezier/side_rows.hpp"
#include "geometry/families/multi_sided/plane.hpp"
#include "geometry/internal/spline.hpp"

namespace camber {

/// The first two rows of a ribbon, which give the tangent plane along its side.
struct RibbonEdge {
    explicit RibbonEdge(const Ribbon& ribbon)
        : rows{PiecewiseCurve::of_row(ribbon, 0), PiecewiseCurve::of_row(ribbon, 1)} {}

    [[nodiscard]] SideFrame frame(double t) const { return {rows[0].at(t, 1), rows[1].at(t) - rows[0].at(t)}; }

    std::array<PiecewiseCurve, 2> rows;
};

/// Every side is sampled at this many even steps of its parameter, whatever its degree and knots.
inline constexpr std::size_t samples_per_side = 64;

struct FlatLoop {
    Polygon in_space;
    Outline in_plane;  ///< It does not cross itself. The patch lies on its left, as seen from the ribbons' normals.
};

enum class LoopKind : bool { outer, hole };

/// Keeps the chord lengths, and as nearly as a closed outline can the angles in the ribbons' tangent planes.
[[nodiscard]] FlatLoop flatten(std::span<const RibbonEdge> sides, LoopKind kind);

}  // namespace camber
