#include <algorithm>
#include <camber/geometry/curve.hpp>
#include <camber/geometry/ids.hpp>

#include "base/failure.hpp"
#include "geometry/bezier/bezier_curve.hpp"
#include "geometry/families/beta_bezier/inverse_matrix.hpp"
#include "geometry/internal/bernstein.hpp"

namespace camber {
namespace {

/// The basis with beta = step / unit. Both forms are this one, with numerator and denominator scaled alike.
double polya_basis(Degree n, std::size_t k, double t, double step, double unit) {
    double value = binomial(n, k);
    for (std::size_t m = 0; m < n; ++m) {
        const auto draws = static_cast<double>(m < k ? m : m - k);
        value *= ((m < k ? t : 1 - t) * unit + draws * step) / (unit + static_cast<double>(m) * step);
    }
    return value;
}

}  // namespace

double beta_basis(Degree n, std::size_t k, double t, double beta) {
    return polya_basis(n, k, t, std::min(beta, saturated_beta), 1);
}

double lambda_basis(Degree n, std::size_t k, double t, double lambda) {
    return polya_basis(n, k, t, 1, std::clamp(lambda, 1 / saturated_beta, saturated_beta));
}

Vec3 curve_point(std::span<const Vec3> points, double beta, double t) {
    const double b = std::min(beta, saturated_beta);
    Polygon p(points.begin(), points.end());
    for (std::size_t left = points.size() - 1; left-- > 0;) {  // n - r in the paper
        for (std::size_t i = 0; i <= left; ++i) {
            p[i] = ((1 - t + static_cast<double>(left - i) * b) * p[i] + (t + static_cast<double>(i) * b) * p[i + 1]) /
                   (1 + static_cast<double>(left) * b);
        }
    }
    return p[0];
}

Vec3 curve_derivative(std::span<const Vec3> points, double beta, double t, std::size_t order) {
    const Polygon bezier = to_bezier(points, beta);
    const Weights weights = bernstein(bezier.size() - 1, t, order);
    Vec3 sum(0);
    for (std::size_t k = 0; k < bezier.size(); ++k) {
        sum += weights[k] * bezier[k];
    }
    return sum;
}

Polygon to_bezier(std::span<const Vec3> points, double beta) {
    Polygon bezier(points.begin(), points.end());
    beta_to_bezier(bezier, beta);
    return bezier;
}

Result<Polygon> from_bezier(std::span<const Vec3> bezier, double beta) {
    return guarded([&] { return InverseBezierMatrix(bezier.size() - 1, beta)(bezier); });
}

Result<std::array<Polygon, 2>> subdivide(std::span<const Vec3> points, double beta, double t) {
    return guarded([&] {
        const Polygon bezier = to_bezier(points, beta);
        const InverseBezierMatrix inverse(points.size() - 1, beta);
        return std::array{inverse(bezier_segment(bezier, 0, t)), inverse(bezier_segment(bezier, t, 1))};
    });
}

Result<Polygon> elevate(std::span<const Vec3> points, double beta) {
    if (points.size() > max_degree) {
        return tl::unexpected(Error{fmt::format("a curve cannot have a degree above {}", max_degree)});
    }
    return from_bezier(elevate_bezier(to_bezier(points, beta), points.size()), beta);
}

Polygon bspline_form(std::span<const Vec3> points, double beta) {
    return bezier_to_bspline(to_bezier(points, beta));
}

Result<Polygon> join(std::span<const Vec3> first, double first_beta, std::span<const Vec3> second, double second_beta,
                     Continuity continuity) {
    const Degree n = second.size() - 1;
    if (index(continuity) >= n) {
        return tl::unexpected(Error{fmt::format("a C{} join needs a second curve of degree {} or more, not {}",
                                                index(continuity), index(continuity) + 1, n)});
    }
    const auto at_end = [&](std::size_t order) { return curve_derivative(first, first_beta, 1, order); };
    Polygon q = to_bezier(second, second_beta);
    q[0] = first.back();
    if (continuity >= Continuity::c1) {
        q[1] = q[0] + at_end(1) / static_cast<double>(n);
    }
    if (continuity >= Continuity::c2) {
        q[2] = 2.0 * q[1] - q[0] + at_end(2) / static_cast<double>(n * (n - 1));
    }
    return from_bezier(q, second_beta);
}

}  // namespace camber
