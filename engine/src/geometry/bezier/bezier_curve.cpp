#include "geometry/bezier/bezier_curve.hpp"

#include <algorithm>
#include <cassert>

namespace camber {
namespace {

/// De Casteljau's algorithm with its own parameter at each step. A collapsed curve and both ends come out exactly.
template <class ParameterOfStep>
Vec3 polar_form(std::span<const Vec3> bezier, const ParameterOfStep& parameter) {
    std::array<Vec3, max_degree + 1> p{};
    std::ranges::copy(bezier, p.begin());
    for (std::size_t step = 0; step + 1 < bezier.size(); ++step) {
        const double t = parameter(step);
        for (std::size_t i = 0; i + step + 1 < bezier.size(); ++i) {
            p[i] = t == 1 ? p[i + 1] : p[i] + t * (p[i + 1] - p[i]);
        }
    }
    return p[0];
}

}  // namespace

Polygon bezier_segment(std::span<const Vec3> bezier, double from, double to) {
    Polygon segment(bezier.size());
    for (std::size_t k = 0; k < segment.size(); ++k) {
        segment[k] = polar_form(bezier, [&](std::size_t step) { return step < k ? to : from; });
    }
    return segment;
}

Polygon elevate_bezier(std::span<const Vec3> bezier, Degree degree) {
    assert(degree + 1 >= bezier.size());
    Polygon points(bezier.begin(), bezier.end());
    for (Degree n = bezier.size(); n <= degree; ++n) {
        points.push_back(points.back());
        for (std::size_t i = n - 1; i > 0; --i) {
            points[i] += static_cast<double>(i) / static_cast<double>(n) * (points[i - 1] - points[i]);
        }
    }
    return points;
}

// With the knots at the integers, B-spline point k is the polar form at k - n + 1, ..., k.
Polygon bezier_to_bspline(std::span<const Vec3> bezier) {
    Polygon points(bezier.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
        points[k] =
            polar_form(bezier, [&](std::size_t step) { return static_cast<double>(k) - static_cast<double>(step); });
    }
    return points;
}

}  // namespace camber
