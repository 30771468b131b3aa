#include <gtest/gtest.h>

#include <camber/geometry/queries.hpp>
#include <camber/io/read.hpp>

#include "tests/support/cages.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/spline_files.hpp"

namespace camber::test {
namespace {

Surface surface_of(const Nurbs& nurbs) {
    return {compile(require(io::parse_scene(spline_files(nurbs)[".g2"], "f")).scene), {}};
}

TEST(Queries, RaysHitASphereWhereItsEquationSaysAlsoAtSeamsPolesAndItsRim) {
    const Surface sphere = surface_of(nurbs_sphere());
    const SurfaceIndex tree(sphere);
    Random random(180);
    Worst worst;
    for (std::size_t k = 0; k < 600; ++k) {
        // Two thirds aim at a seam or a corner.
        const Vec2 uv =
            glm::mix(random.uv(), glm::round(random.uv()), glm::bvec2(k % 3 == 1 || k % 6 == 2, k % 3 == 2));
        const Vec3 target = sphere.evaluate(static_cast<PatchId>(k / 6 % 6), uv).position;
        const Vec3 origin = 3.0 * target + random.point();
        const SurfaceHit hit = tree.first_hit({origin, target - origin}).value_or(SurfaceHit{});
        worst.add(hit.position, target);
        worst.add(sphere.evaluate(hit.patch, hit.uv).position, target);
        worst.add(std::abs(hit.distance - glm::distance(origin, target)));
        worst.add(tree.first_hit({Vec3(0), target}).value_or(SurfaceHit{}).position, target);
        EXPECT_GT(glm::dot(hit.normal, target), 1 - 1e-6);

        const Vec3 along = glm::normalize(glm::cross(target, random.point()));
        EXPECT_TRUE(tree.first_hit({(1 - 1e-9) * target - 2.0 * along, along}));
        EXPECT_FALSE(tree.first_hit({(1 + 1e-9) * target - 2.0 * along, along}));
        EXPECT_FALSE(tree.first_hit({origin, origin - target}));
        EXPECT_FALSE(tree.first_hit({origin, target - origin, 0.999 * hit.distance}));
    }
    EXPECT_LT(worst.value, 1e-11);
}

TEST(Queries, TheClosestPointOfATorusIsThatOfItsEquation) {
    const SurfaceIndex tree(surface_of(nurbs_torus()));
    Random random(181);
    Worst worst;
    for (int k = 0; k < 200; ++k) {
        const Vec3 point = 3.0 * random.point();
        const Vec3 core = 2.0 * glm::normalize(Vec3(point.x, point.y, 0));
        worst.add(tree.closest_point(point).value_or(SurfaceHit{}).position, core + 0.5 * glm::normalize(point - core));
    }
    EXPECT_LT(worst.value, 1e-7);
    EXPECT_NEAR(tree.closest_point(Vec3(0)).value_or(SurfaceHit{}).distance, 1.5, 1e-12);
    EXPECT_NEAR(SurfaceIndex(surface_of(nurbs_sphere())).closest_point({0, 1e-4, 2}).value_or(SurfaceHit{}).position.y,
                5e-5, 1e-8);
}

TEST(Queries, NoRayLeavesAClosedModelOfAnyFamily) {
    Random random(182);
    for (const Scene& scene : {scene_of(random_cage(5, random), 0.7), pillbox(), scene_of(ball(), {0.3, 2})}) {
        const Surface surface(compile(scene), scene.beta);
        const SurfaceIndex tree(surface);
        const Vec3 inside = surface.set().bounds().center();
        for (const PatchId piece : surface.set().pieces().all()) {
            const Vec3 target = surface.pieces().evaluate(piece, {0, random.below(2) == 0 ? 0 : 0.37}).position;
            const SurfaceHit hit = tree.first_hit({inside, target - inside}).value_or(SurfaceHit{.distance = HUGE_VAL});
            EXPECT_LT(hit.distance, glm::distance(inside, target) + 1e-9);
            // The coordinates of a multi-sided patch are fitted.
            EXPECT_LT(glm::distance(surface.evaluate(hit.patch, hit.uv).position, hit.position),
                      surface.set().has_multi_sided() ? 5e-3 : 1e-6);
        }
    }
}

TEST(Queries, AFlatSheetHasItsBorderAndMayBeHidden) {
    const std::array<Vec3, 4> corners{{{0, 0, 0}, {0, 1, 0}, {2, 0, 0}, {3, 1, 0}}};
    Scene scene = scene_of(Net(NetView{{1, 1}, corners}));
    scene.objects[0].visible = false;
    const Surface surface(compile(scene), {});
    EXPECT_LT(glm::distance(SurfaceIndex(surface).closest_point({3, 0, 1}).value_or(SurfaceHit{}).position,
                            Vec3(2.5, 0.5, 0)),
              1e-12);
    EXPECT_NEAR(SurfaceIndex(surface).first_hit({{-1, 0.5, 0}, {1, 0, 0}}).value_or(SurfaceHit{}).distance, 1, 1e-11);
    EXPECT_FALSE(SurfaceIndex(surface, HiddenObjects::skipped).closest_point(Vec3(0)));
}

}  // namespace
}  // namespace camber::test
