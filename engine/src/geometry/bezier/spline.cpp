#include "geometry/internal/spline.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/internal/bernstein.hpp"

namespace camber {
namespace {

using Arguments = std::array<double, max_degree + 1>;

std::ptrdiff_t wrapped(std::ptrdiff_t i, std::ptrdiff_t count) {
    return (i % count + count) % count;
}

}  // namespace

Spline Spline::of_row(const Ribbon& ribbon, std::size_t row) {
    Spline spline{ribbon.degree, ribbon.knots, {}, ribbon.periodic};
    for (std::size_t column = 0; column < ribbon.columns(); ++column) {
        spline.points.emplace_back(ribbon(row, column), 1);
    }
    return spline;
}

double Spline::knot(std::ptrdiff_t i) const {
    if (!periodic) {
        return knots[static_cast<std::size_t>(i)];
    }
    const std::ptrdiff_t count = std::ssize(knots) - 1;
    const std::ptrdiff_t periods = (i - wrapped(i, count)) / count;
    return knots[static_cast<std::size_t>(wrapped(i, count))] + static_cast<double>(periods);
}

std::vector<double> Spline::breaks() const {
    const auto margin = static_cast<std::ptrdiff_t>(periodic ? 0 : degree);
    std::vector<double> distinct;
    std::unique_copy(knots.begin() + margin, knots.end() - margin, std::back_inserter(distinct));
    return distinct;
}

Vec4 Spline::blossom(double inside, std::span<const double> arguments) const {
    const auto p = static_cast<std::ptrdiff_t>(degree);
    const std::ptrdiff_t margin = periodic ? 0 : p;
    const double shift = periodic ? std::floor(inside) : 0;
    const auto first = knots.begin() + margin;
    const auto last = std::lower_bound(first, knots.end(), *(knots.end() - margin - 1));
    const std::ptrdiff_t span = std::upper_bound(first, last, std::max(inside - shift, *first)) - knots.begin() - 1;

    std::array<Vec4, max_degree + 1> d{};
    for (std::size_t k = 0; k <= degree; ++k) {
        d[k] = points[static_cast<std::size_t>(wrapped(span - p + static_cast<std::ptrdiff_t>(k), std::ssize(points)))];
    }
    for (std::size_t r = 1; r <= degree; ++r) {
        for (std::size_t k = degree; k >= r; --k) {
            const double low = knot(span - p + static_cast<std::ptrdiff_t>(k));
            const double share =
                (arguments[r - 1] - shift - low) / (knot(span + 1 + static_cast<std::ptrdiff_t>(k - r)) - low);
            d[k] = share == 1 ? d[k] : d[k - 1] + share * (d[k] - d[k - 1]);
        }
    }
    return d[degree];
}

Vec4 Spline::point(double t) const {
    Arguments arguments{};
    arguments.fill(t);
    return blossom(t, arguments);
}

Spline Spline::refined(Degree new_degree, std::vector<double> new_knots) const {
    Spline result{new_degree, std::move(new_knots), {}, periodic};
    const auto p = static_cast<std::ptrdiff_t>(new_degree);
    for (std::ptrdiff_t j = 0; j < std::ssize(result.knots) - 1 - (periodic ? 0 : p); ++j) {
        // Any span under the point will do, and the longest rounds least.
        std::ptrdiff_t span = j;
        Arguments arguments{};
        for (std::ptrdiff_t i = j + 1; i <= j + p; ++i) {
            arguments[static_cast<std::size_t>(i - j - 1)] = result.knot(i);
            span = result.knot(i + 1) - result.knot(i) > result.knot(span + 1) - result.knot(span) ? i : span;
        }
        const double inside = (result.knot(span) + result.knot(span + 1)) / 2;
        const Vec4 first = blossom(inside, arguments);
        // The blossom of one degree more is the mean of those that leave out one argument each.
        Vec4 sum(0);
        for (std::size_t left_out = 0; new_degree > degree && left_out < degree; ++left_out) {
            Arguments others = arguments;
            others[left_out] = arguments[degree];
            sum += blossom(inside, others) - first;
        }
        result.points.push_back(first + sum / static_cast<double>(new_degree));
    }
    return result;
}

std::vector<Vec4> Spline::bezier(double from, double to, Degree new_degree) const {
    Spline piece{degree, bezier_knots(degree), {}};
    Arguments arguments{};
    arguments.fill(from);
    for (std::size_t k = 0; k <= degree; ++k) {
        piece.points.push_back(blossom((from + to) / 2, arguments));
        arguments[k] = to;
    }
    while (piece.degree < new_degree) {
        piece = piece.refined(piece.degree + 1, bezier_knots(piece.degree + 1));
    }
    return piece.points;
}

PiecewiseCurve PiecewiseCurve::of_row(const Ribbon& ribbon, std::size_t row) {
    const Spline spline = Spline::of_row(ribbon, row);
    PiecewiseCurve curve{ribbon.degree, spline.breaks()};
    for (std::size_t span = 0; span < curve.span_count(); ++span) {
        curve.points.resize(span * curve.degree);
        for (const Vec4& point : spline.bezier(curve.breaks[span], curve.breaks[span + 1], curve.degree)) {
            curve.points.emplace_back(point);
        }
    }
    return curve;
}

Vec3 PiecewiseCurve::at(double t, std::size_t order) const {
    const auto span =
        static_cast<std::size_t>(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, t) - breaks.begin() - 1);
    const double length = breaks[span + 1] - breaks[span];
    const Weights weights = bernstein(degree, (t - breaks[span]) / length, order);
    Vec3 sum(0);
    for (std::size_t k = 0; k <= degree; ++k) {
        sum += weights[k] * points[span * degree + k];
    }
    return sum / std::pow(length, static_cast<double>(order));
}

}  // namespace camber
