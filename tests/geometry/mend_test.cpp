#include <algorithm>
#include <camber/geometry/refine.hpp>
#include <camber/geometry/surface.hpp>

#include "gallery/shapes.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

std::ptrdiff_t open_sides(const Scene& scene) {
    return std::ranges::count_if(compile(scene).seams(),
                                 [](const Seam& seam) { return seam.side_count == 1 && !seam.collapsed; });
}

Patches shaken(Patches shape, double amount) {
    Random random(71);
    for (TensorPatch& patch : shape.patches) {
        std::ranges::for_each(patch.net.points(), [&](Vec3& point) { point += amount * random.point(); });
    }
    return shape;
}

TEST(Mending, SidesOfDifferentDegreesJoinAndNoPatchChangesItsShapeAtAnyBeta) {
    Random random(72);
    Patches torus = samples::torus(4, 3);
    for (TensorPatch& patch : torus.patches) {
        patch.net = require(elevate(patch.net, {}, {3 + random.below(3), 3 + random.below(3)}));
    }
    EXPECT_EQ(open_sides(scene_of(torus)), 0);
    const Surface surface(compile(scene_of(torus)), {0.6, 2});
    Worst worst;
    for (const PatchId id : surface.set().all()) {
        const Vec2 uv = random.uv();
        worst.add(surface.evaluate(id, uv).position, defined_point(torus.patches[index(id)].net, {0.6, 2}, uv));
    }
    EXPECT_LT(worst.value, 1e-13);
}

TEST(Mending, RoundingIsClosedUnderTheToleranceAndNotAbove) {
    for (const Patches& shape : {samples::torus(5, 4), ball(), rational_torus()}) {
        Scene scene = scene_of(shaken(shape, 1e-6));
        EXPECT_EQ(open_sides(scene), 0);
        scene.seam_tolerance = 0;
        EXPECT_EQ(open_sides(scene), std::ssize(shape.patches) * 4);
        scene = scene_of(shaken(shape, 1e-3));
        EXPECT_GT(open_sides(scene), 0);
        scene.seam_tolerance = 0.01;
        EXPECT_EQ(open_sides(scene), 0);
    }
}

TEST(Mending, TheWallsOfAThinPartStayApart) {
    Random random(73);
    const Net top = bumpy_net(bicubic, random);
    Net bottom = top;
    std::ranges::for_each(bottom.points(), [](Vec3& point) { point.z -= 1e-7; });
    Net rim(Degrees{3, 1});
    for (std::size_t i = 0; i < 4; ++i) {
        rim(i, 0) = top(i, 0);
        rim(i, 1) = bottom(i, 0);
    }
    Scene scene = scene_of(Patches{{{top}, {bottom}, {rim}}});
    scene.seam_tolerance = 1e-2;
    EXPECT_EQ(open_sides(scene), 8);
    EXPECT_EQ(largest_gap(compile(scene).net(PatchId{1}).points, bottom.points()), 0);
}

TEST(Mending, WeightsMayDifferByAFactorAndRationalMeetsPolynomial) {
    Patches torus = rational_torus();
    std::ranges::for_each(torus.patches[5].net.weights(), [](double& weight) { weight *= 3; });
    EXPECT_EQ(open_sides(scene_of(torus)), 0);
    Patches mixed = samples::torus(4, 3);
    mixed.patches[2].net.set_weights({2, 2, 2, 2, 2, 1, 3, 2, 2, 2, 1, 2, 2, 2, 2, 2});
    EXPECT_EQ(open_sides(scene_of(mixed)), 0);
}

}  // namespace
}  // namespace camber::test
