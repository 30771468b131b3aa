// Cubic curves through points, and bicubic surfaces through grids of points.
// S. Moustafa, A. Kazadi, F. Cheng, S. Lai and A. J. Lin, "Beta-Bezier Surfaces" (2024).
#pragma once

#include <camber/geometry/curve.hpp>
#include <camber/geometry/net.hpp>
#include <optional>

namespace camber {

/// How an interpolant answers to beta. The C2 cubic through given points is unique, so beta cannot both reshape it
/// and leave it C2. At beta 0 all three are that cubic, with natural ends.
enum class Tension : std::uint8_t {
    fixed,   ///< The nets stay and the shape flattens. Seams become creases.
    smooth,  ///< Solved again as a nu-spline: the shape flattens, and stays C1 and curvature continuous.
    refit,   ///< The shape stays, and the nets move to keep it.
};

/// Points in rows along u and columns along v, the column changing fastest. A closed direction does not repeat its
/// first line. If v is closed and the first or last row is all one point, that is a pole, and the surface is given a
/// tangent plane there.
struct PointGrid {
    std::size_t rows = 0;
    std::size_t columns = 0;
    bool closed_u = false;
    bool closed_v = false;
    std::vector<Vec3> points{};

    [[nodiscard]] const Vec3& operator()(std::size_t i, std::size_t j) const { return points[i * columns + j]; }
    [[nodiscard]] std::size_t cell_rows() const { return closed_u ? rows : rows - 1; }
    [[nodiscard]] std::size_t cell_columns() const { return closed_v ? columns : columns - 1; }
    friend bool operator==(const PointGrid&, const PointGrid&) = default;
};

/// A patch for each cell, row by row. A direction has at least 2 points, or 3 if it is closed.
struct InterpolatedGrid {
    PointGrid grid;
    Tension tension = Tension::fixed;
    /// Empty, or an entry for each patch. `smooth` has one beta for each direction, so it allows none.
    std::vector<std::optional<Beta>> patch_betas{};

    friend bool operator==(const InterpolatedGrid&, const InterpolatedGrid&) = default;
};

/// A cubic for each interval. It has at least 2 points, or 3 if it is closed.
struct InterpolatedCurve {
    Polygon points;
    bool closed = false;
    Tension tension = Tension::fixed;
    /// Empty, or an entry for each segment. With `smooth`, either all segments have their own beta or none.
    std::vector<std::optional<double>> segment_betas{};

    friend bool operator==(const InterpolatedCurve&, const InterpolatedCurve&) = default;
};

}  // namespace camber
