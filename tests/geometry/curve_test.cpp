#include <gmock/gmock.h>

#include <camber/geometry/curve.hpp>
#include <camber/geometry/refine.hpp>

#include "tests/support/models.hpp"
#include "tests/support/reference.hpp"

namespace camber::test {
namespace {

Polygon random_polygon(Degree degree, Random& random) {
    Polygon points(degree + 1);
    std::ranges::generate(points, [&] { return random.point(); });
    return points;
}

/// Cox and de Boor's recurrence with the knots at the integers.
double cardinal_bspline(Degree degree, double x) {
    if (degree == 0) {
        return x >= 0 && x < 1 ? 1 : 0;
    }
    const auto n = static_cast<double>(degree);
    return (x * cardinal_bspline(degree - 1, x) + (n + 1 - x) * cardinal_bspline(degree - 1, x - 1)) / n;
}

double bspline_weight(Degree degree, std::size_t k, double t) {
    return cardinal_bspline(degree, t + static_cast<double>(degree - k));
}

TEST(Curve, BothFormsOfTheBasisAndTheAlgorithmAreTheDefinition) {
    Random random(20);
    Worst error;
    for (Degree n = 1; n <= max_degree; ++n) {
        for (const double beta : {0.0, 0.3, 100.0, 1e300, infinity}) {
            const double t = random.between(0, 1);
            const double finite_or_limit = beta > 1e100 ? infinity : beta;
            for (std::size_t k = 0; k <= n; ++k) {
                const auto defined = static_cast<double>(defined_basis(n, k, t, finite_or_limit));
                error.add(std::abs(beta_basis(n, k, t, beta) - defined));
                error.add(std::abs(lambda_basis(n, k, t, beta == 0 ? infinity : 1 / beta) - defined));
            }
            const Polygon points = random_polygon(n, random);
            error.add(curve_point(points, beta, t), defined_point(points, finite_or_limit, t));
            error.add(defined_point(to_bezier(points, beta), 0, t), defined_point(points, finite_or_limit, t));
        }
    }
    EXPECT_LT(error.value, 1e-13);
}

TEST(Curve, DerivativesAreThoseOfTheDefinition) {
    Random random(21);
    const Polygon points = random_polygon(5, random);
    const auto at = [&](double t) { return defined_point(points, 0.4, t); };
    constexpr double h = 1e-4;
    EXPECT_LT(glm::distance(curve_derivative(points, 0.4, 0.3), (at(0.3 + h) - at(0.3 - h)) / (2 * h)), 1e-6);
    EXPECT_LT(
        glm::distance(curve_derivative(points, 0.4, 0.3, 2), (at(0.3 + h) - 2.0 * at(0.3) + at(0.3 - h)) / (h * h)),
        1e-5);
    EXPECT_EQ(curve_derivative(points, 0.4, 0.3, 6), Vec3(0));
}

TEST(Curve, SubdivisionElevationAndTheBsplineFormKeepTheCurve) {
    Random random(22);
    Worst error;
    for (Degree n = 1; n <= 7; ++n) {
        const Polygon points = random_polygon(n, random);
        const double beta = random.between(0, 1);
        const double t = random.between(0, 1);
        const auto [before, after] = require(subdivide(points, beta, 0.25));
        error.add(defined_point(before, beta, t), defined_point(points, beta, 0.25 * t));
        error.add(defined_point(after, beta, t), defined_point(points, beta, 0.25 + 0.75 * t));
        error.add(defined_point(require(elevate(points, beta)), beta, t), defined_point(points, beta, t));
        error.add(largest_gap(require(from_bezier(to_bezier(points, beta), beta)), points));

        const Polygon bspline = bspline_form(points, beta);
        Vec3 sum(0);
        for (std::size_t k = 0; k <= n; ++k) {
            sum += bspline_weight(n, k, t) * bspline[k];
        }
        error.add(sum, defined_point(points, beta, t));
    }
    EXPECT_LT(error.value, 1e-9);
}

TEST(Curve, ABetaThatWouldGiveNoiseIsRefused) {
    Random random(23);
    for (const double beta : {1e6, infinity}) {
        EXPECT_THAT(error_of(subdivide(random_polygon(3, random), beta)), testing::HasSubstr("too large"));
    }
    EXPECT_THAT(error_of(subdivide(bumpy_net(bicubic, random), {500, 500})), testing::HasSubstr("too large"));
}

TEST(Curve, JoinsMatchExactlyTheDerivativesThatTheyPromise) {
    Random random(24);
    const Polygon first = random_polygon(4, random);
    const Polygon second = random_polygon(3, random);
    for (const Continuity continuity : {Continuity::c0, Continuity::c1, Continuity::c2}) {
        const Polygon joined = require(join(first, 0.2, second, 1.5, continuity));
        for (std::size_t order = 0; order <= 2; ++order) {
            const double gap =
                glm::distance(curve_derivative(first, 0.2, 1, order), curve_derivative(joined, 1.5, 0, order));
            EXPECT_EQ(gap < 1e-11, order <= index(continuity)) << "C" << index(continuity) << ", order " << order;
        }
        EXPECT_EQ(joined.back(), second.back());
    }
    EXPECT_THAT(error_of(join(first, 0, random_polygon(2, random), 0, Continuity::c2)),
                testing::HasSubstr("degree 3 or more"));
}

TEST(Refine, SubdivisionElevationAndTheBsplineFormKeepThePatch) {
    Random random(25);
    const Net net = bumpy_net({3, 4}, random);
    const Beta beta{0.8, 0.1};
    const Vec2 uv = random.uv();
    const Vec2 at(0.3, 0.6);
    const std::array pieces = require(subdivide(net, beta, at));
    Worst error;
    for (std::size_t k = 0; k < 4; ++k) {
        const Vec2 high(k / 2, k % 2);
        error.add(defined_point(pieces[k], beta, uv),
                  defined_point(net, beta, glm::mix(at * uv, at + (1.0 - at) * uv, high)));
    }
    error.add(defined_point(require(elevate(net, beta, {5, 4})), beta, uv), defined_point(net, beta, uv));
    const Net bspline = bspline_form(net, beta);
    Vec3 sum(0);
    for (std::size_t k = 0; k < 20; ++k) {
        sum += bspline_weight(3, k / 5, uv.x) * bspline_weight(4, k % 5, uv.y) * bspline(k / 5, k % 5);
    }
    error.add(sum, defined_point(net, beta, uv));
    EXPECT_LT(error.value, 1e-11);
}

}  // namespace
}  // namespace camber::test
