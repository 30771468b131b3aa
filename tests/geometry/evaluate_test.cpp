#include <gmock/gmock.h>

#include <camber/geometry/surface.hpp>

#include "tests/support/models.hpp"
#include "tests/support/reference.hpp"

namespace camber::test {
namespace {

TEST(Evaluate, AgreesWithTheProductFormulaAtEveryDegreeAndBeta) {
    Random random(1);
    const std::array betas{0.0, 0.3, 1.0, 100.0, 1e30, infinity};
    for (Degree n = 1; n <= max_degree; ++n) {
        for (const Degrees degrees : {Degrees{n, n}, Degrees{n, max_degree + 1 - n}}) {
            const Net net = bumpy_net(degrees, random);
            const PatchSet set = compile(scene_of(net));
            Worst position;
            Worst normal;
            for (std::size_t pair = 0; pair < betas.size() * betas.size(); ++pair) {
                const Beta beta{betas[pair / betas.size()], betas[pair % betas.size()]};
                for (const Vec2 uv : {random.uv(), Vec2(0, 0.7), Vec2(1, 1)}) {
                    const SurfacePoint point = Surface(set, beta).evaluate(PatchId{0}, uv);
                    position.add(point.position, defined_point(net, beta, uv));
                    normal.add(point.normal, defined_normal(net, beta, uv));
                }
            }
            EXPECT_LT(position.value, 1e-12 * set.bounds().diagonal()) << degrees.u << " x " << degrees.v;
            EXPECT_LT(normal.value, 1e-7) << degrees.u << " x " << degrees.v;
        }
    }
}

TEST(Evaluate, GivesTheDerivativesOfAKnownPolynomial) {
    // (u, v, u^2 v): the polar form of u^2 at degree 2 is 1 only at the last point.
    Net net(Degrees{2, 1});
    for (std::size_t k = 0; k < 6; ++k) {
        net(k / 2, k % 2) = Vec3(Vec2(k / 2, k % 2) / Vec2(2, 1), k == 5 ? 1 : 0);
    }
    const SurfacePoint p = evaluate(net, {0.25, 0.5});
    const std::array<Vec3, 5> expected{{{1, 0, 0.25}, {0, 1, 0.0625}, {0, 0, 1}, {0, 0, 0.5}, {0, 0, 0}}};
    EXPECT_LT(largest_gap(std::array{p.su, p.sv, p.suu, p.suv, p.svv}, expected), 1e-15);
}

TEST(Evaluate, NormalAtASingularPointIsTheLimitOfItsNeighbours) {
    Random random(2);
    const auto expect_limit = [](const Net& net, Vec2 uv) {
        const Vec3 nearby = defined_normal(net, {}, uv + 1e-4 * (0.5 - uv));
        EXPECT_LT(glm::distance(evaluate(net, uv).normal, nearby), 5e-3);
    };
    Net pole = bumpy_net(bicubic, random);
    pole(3, 0) = pole(3, 1) = pole(3, 2) = pole(3, 3) = {1, 0.5, 0};
    expect_limit(pole, {1, 0.3});
    expect_limit(pole, {1, 1});

    Net no_tangents = bumpy_net(bicubic, random);
    no_tangents(0, 1) = no_tangents(1, 0) = no_tangents(0, 0);
    expect_limit(no_tangents, {0, 0});

    Net parallel = bumpy_net(bicubic, random);
    parallel(0, 1) = 2.0 * parallel(0, 0) - parallel(1, 0);
    expect_limit(parallel, {0, 0});

    EXPECT_EQ(evaluate(Net(bicubic), {0.5, 0.5}).normal, Vec3(0, 0, 1));
}

TEST(Evaluate, BezierEquivalentNetIsTheSamePatch) {
    Random random(3);
    const Net net = bumpy_net({5, 2}, random);
    const Vec2 uv = random.uv();
    EXPECT_LT(glm::distance(defined_point(bezier_equivalent(net, {0.7, 4}), {}, uv), defined_point(net, {0.7, 4}, uv)),
              1e-14);
    EXPECT_EQ(bezier_equivalent(net, {}), net);
}

}  // namespace
}  // namespace camber::test
