#include <fmt/core.h>
#include <gtest/gtest.h>

#ifdef CAMBER_HAS_OPENCASCADE
#include <Geom_BSplineSurface.hxx>
#include <camber/geometry/surface.hpp>
#include <camber/io/read.hpp>

#include "tests/support/models.hpp"

namespace camber::test {
namespace {

struct Direction {
    Direction(Random& random, int spans, bool clamped) : degree(1 + static_cast<int>(random.below(5))) {
        const int inner = clamped ? spans + 1 : spans + 1 + 2 * degree;
        knots.Resize(1, inner, false);
        repeats.Resize(1, inner, false);
        for (int k = 1; k <= inner; ++k) {
            knots(k) = k + random.between(0, 0.7);
            repeats(k) = clamped && (k == 1 || k == inner) ? degree + 1 : 1;
            for (int repeat = 0; repeat < repeats(k); ++repeat) {
                text += fmt::format(" {}", knots(k));
            }
        }
        first = clamped ? 1 : 1 + degree;
        count = spans + degree;
    }

    int degree;
    int first;
    int count;
    TColStd_Array1OfReal knots;
    TColStd_Array1OfInteger repeats;
    std::string text;
};

TEST(OpenCascade, AgreesOnRandomRationalBezierAndBSplineSurfaces) {
    Random random(95);
    for (int trial = 0; trial < 24; ++trial) {
        const int spans = 1 + trial % 3;
        const Direction u(random, spans, trial % 2 == 0);
        const Direction v(random, spans, trial % 4 < 2);
        TColgp_Array2OfPnt points(1, u.count, 1, v.count);
        TColStd_Array2OfReal weights(1, u.count, 1, v.count);
        std::string obj;
        std::string numbers;
        for (int k = 0; k < u.count * v.count; ++k) {
            const int i = 1 + k % u.count;
            const int j = 1 + k / u.count;
            const Vec3 p = Vec3(i, j, 0) + 0.3 * random.point();
            points(i, j) = gp_Pnt(p.x, p.y, p.z);
            obj += fmt::format("v {} {} {} {}\n", p.x, p.y, p.z, weights(i, j) = random.between(0.4, 2));
            numbers += fmt::format(" {}", k + 1);
        }
        obj += fmt::format("cstype rat bspline\ndeg {} {}\nsurf {} {} {} {}{}\nparm u{}\nparm v{}\nend\n", u.degree,
                           v.degree, u.knots(u.first), u.knots(u.first + spans), v.knots(v.first),
                           v.knots(v.first + spans), numbers, u.text, v.text);
        const Geom_BSplineSurface theirs(points, weights, u.knots, v.knots, u.repeats, v.repeats, u.degree, v.degree);
        const Surface ours(compile(require(io::parse_scene(obj, "f")).scene), {});
        for (int patch = 0; patch < spans * spans; ++patch) {
            const Vec2 low(u.knots(u.first + patch / spans), v.knots(v.first + patch % spans));
            const Vec2 size = Vec2(u.knots(u.first + patch / spans + 1), v.knots(v.first + patch % spans + 1)) - low;
            const Vec2 uv = random.uv();
            const SurfacePoint p = ours.evaluate(static_cast<PatchId>(patch), uv);
            const Vec2 at = low + uv * size;
            const auto derivative = [&](int a, int b) {
                const gp_XYZ d = a + b == 0 ? theirs.Value(at.x, at.y).XYZ() : theirs.DN(at.x, at.y, a, b).XYZ();
                return Vec3(d.X(), d.Y(), d.Z()) * std::pow(size.x, a) * std::pow(size.y, b);
            };
            EXPECT_LT(largest_gap(std::array{p.position, p.su, p.sv, p.suu, p.suv, p.svv},
                                  std::array{derivative(0, 0), derivative(1, 0), derivative(0, 1), derivative(2, 0),
                                             derivative(1, 1), derivative(0, 2)}),
                      1e-10);
        }
    }
}

}  // namespace
}  // namespace camber::test
#else

TEST(OpenCascade, AgreesOnRandomRationalBezierAndBSplineSurfaces) {
    GTEST_SKIP() << "OpenCASCADE was not found when the tests were built";
}

#endif
