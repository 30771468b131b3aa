// B-spline curves, through their blossoms. Points are homogeneous, so that a weight is refined along with them.
#pragma once

#include <camber/geometry/curve.hpp>
#include <camber/geometry/multi_sided.hpp>

namespace camber {

/// The knots are as those of a Ribbon, but need not be clamped or run from 0 to 1 unless it is periodic.
struct Spline {
    Degree degree;
    std::vector<double> knots;
    std::vector<Vec4> points;
    bool periodic = false;

    /// With weight 1.
    [[nodiscard]] static Spline of_row(const Ribbon& ribbon, std::size_t row);

    /// The distinct knots that bound its spans.
    [[nodiscard]] std::vector<double> breaks() const;

    /// The blossom, at `degree` arguments, of the polynomial that holds at `inside`.
    [[nodiscard]] Vec4 blossom(double inside, std::span<const double> arguments) const;
    [[nodiscard]] Vec4 point(double t) const;

    /// The same curve over knots that include its own, at its degree or the next.
    [[nodiscard]] Spline refined(Degree new_degree, std::vector<double> new_knots) const;

    /// The Bezier points from `from` to `to` within one span, at a degree that is no lower.
    [[nodiscard]] std::vector<Vec4> bezier(double from, double to, Degree new_degree) const;

private:
    [[nodiscard]] double knot(std::ptrdiff_t i) const;
};

/// Bezier curves, end to end.
struct PiecewiseCurve {
    Degree degree = 1;
    std::vector<double> breaks{0, 1};
    Polygon points{};  ///< Each span shares its last point with the next.

    [[nodiscard]] static PiecewiseCurve of_row(const Ribbon& ribbon, std::size_t row);

    [[nodiscard]] std::size_t span_count() const { return breaks.size() - 1; }
    [[nodiscard]] Vec3 at(double t, std::size_t order = 0) const;
};

}  // namespace camber
