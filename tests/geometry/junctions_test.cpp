#include <gmock/gmock.h>

#include <camber/geometry/joins.hpp>
#include <camber/geometry/refine.hpp>
#include <camber/geometry/smoothness.hpp>
#include <map>

#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/splitting.hpp"

namespace camber::test {
namespace {

constexpr PatchSide long_side{PatchId{0}, Side::u1};
constexpr PatchSide low_side{PatchId{1}, Side::u0};
constexpr PatchSide high_side{PatchId{2}, Side::u0};

Polygon side_polygon(const Net& net, Side side) {
    Polygon polygon;
    for (std::size_t k = 0; k < net.degrees().side(side).count; ++k) {
        polygon.push_back(net.points()[net.degrees().side(side)[k]]);
    }
    return polygon;
}

Vec3 point_on(const Surface& surface, PatchSide side, double t) {
    const double across = side.side == Side::u1 || side.side == Side::v1 ? 1 : 0;
    return surface.evaluate(side.patch, runs_along_u(side.side) ? Vec2(t, across) : Vec2(across, t)).position;
}

/// The largest distance between two sides at the same place of a ranged seam.
double largest_ranged_gap(const Surface& surface) {
    const PatchSet& set = surface.set();
    std::map<SeamId, std::vector<PatchSide>> members;
    for (const PatchId id : set.all()) {
        for (const Side side : all_sides) {
            members[set.sides(id)[index(side)].seam].push_back({id, side});
        }
    }
    Worst gap{set.junction_count() == 0 ? infinity : 0};
    for (const auto& [seam, sides] : members) {
        for (std::size_t k = 0; k < sides.size() * sides.size(); ++k) {
            const PatchSide a = sides[k / sides.size()];
            const PatchSide b = sides[k % sides.size()];
            const double place = glm::mix(set.seam_range(a).x, set.seam_range(a).y, 0.37);
            const double t = (place - set.seam_range(b).x) / (set.seam_range(b).y - set.seam_range(b).x);
            if (t >= 0 && t <= 1) {
                gap.add(point_on(surface, a, 0.37), point_on(surface, b, t));
            }
        }
    }
    return gap.value;
}

TEST(Junctions, ThreeSidesShareOneSeamWithARangeEach) {
    const PatchSet set = compile(scene_of(t_junction(0.3)));
    const Seam& seam = set.seam(set.patch(long_side.patch), long_side.side);
    EXPECT_TRUE(seam.ranged);
    EXPECT_EQ(seam.side_count, 2U);
    EXPECT_EQ(seam.sides[0], long_side);
    EXPECT_EQ(set.junction_count(), 1U);
    EXPECT_EQ(set.seams().size(), 12U - 3U);
    EXPECT_EQ(set.seam_range(long_side), Vec2(0, 1));
    EXPECT_LT(glm::distance(set.seam_range(low_side), Vec2(0, 0.3)), 1e-12);
    EXPECT_LT(glm::distance(set.seam_range(high_side), Vec2(0.3, 1)), 1e-12);
}

TEST(Junctions, TheLongerSideOwnsTheCurveAndItsBeta) {
    Patches shape = t_junction(0.3);
    shape.patches[1].beta = Beta{7, 7};
    shape.patches[2].net = require(elevate(shape.patches[2].net, {}, {3, 5}));
    const Polygon owner = side_polygon(shape.patches[0].net, Side::u1);
    for (const double beta : {0.0, 0.4, infinity}) {
        const Surface surface(compile(scene_of(shape)), {2, beta});
        Worst error;
        for (const double t : {0.0, 0.2, 0.7, 1.0}) {
            error.add(point_on(surface, long_side, t), defined_point(owner, beta, t));
            error.add(point_on(surface, low_side, t), defined_point(owner, beta, 0.3 * t));
            error.add(point_on(surface, high_side, t), defined_point(owner, beta, 0.3 + 0.7 * t));
            error.add(surface.evaluate(long_side.patch, {0.4, t}).position,
                      defined_point(shape.patches[0].net, {2, beta}, {0.4, t}));
        }
        EXPECT_LT(error.value, 1e-12) << beta;
    }
}

TEST(Junctions, NestedAndStaggeredSidesStayOnOneCurveAtAnyBeta) {
    Random random(21);
    for (const Patches& whole : {ball(), ring_of_mixed_degrees(4), rational_torus()}) {
        const PatchSet set = compile(scene_of(scrambled(split_at_random(whole, 3, random), random)));
        EXPECT_THAT(set.seams(),
                    testing::Each(testing::Truly([](const Seam& s) { return s.collapsed || s.side_count == 2; })));
        for (const Beta beta : {Beta{}, Beta{0.4, 3}, Beta{infinity, infinity}}) {
            EXPECT_LT(largest_ranged_gap({set, beta}), 1e-9) << beta.u;
        }
    }
}

TEST(Junctions, TheSeamsOfAPinwheelKeepTheirShape) {
    Random random(4);
    const Net sheet = bumpy_net(bicubic, random);
    const auto part = [&](Vec2 low, Vec2 high) {
        const Net below = require(subdivide(sheet, {}, high))[0];
        return TensorPatch{require(subdivide(below, {}, low / high))[3]};
    };
    const PatchSet set = compile(
        scene_of(Patches{{part({0.1, 0.1}, {0.6, 0.4}), part({0.6, 0.1}, {0.9, 0.6}), part({0.4, 0.6}, {0.9, 0.9}),
                          part({0.1, 0.4}, {0.4, 0.9}), part({0.4, 0.4}, {0.6, 0.6})}}));
    const Surface taut(set, {5, 5});
    EXPECT_EQ(set.junction_count(), 4U);
    EXPECT_LT(largest_ranged_gap(taut), 1e-12);
    EXPECT_LT(glm::distance(point_on(taut, {PatchId{4}, Side::v0}, 0.5), defined_point(sheet, {}, {0.5, 0.4})), 1e-12);
}

TEST(Junctions, AGapIsClosedOnlyWithinTheTolerance) {
    Patches shape = t_junction();
    std::ranges::for_each(shape.patches[0].net.points(), [](Vec3& point) { point.z += 1e-5; });
    Scene scene = scene_of(shape);
    EXPECT_EQ(compile(scene).junction_count(), 1U);
    scene.seam_tolerance = 5e-6;
    EXPECT_EQ(compile(scene).junction_count(), 0U);
}

TEST(Junctions, TheWallsOfAThinPartStayApart) {
    Random random(6);
    Patches shape{{{bumpy_net(bicubic, random)}}};
    for (Net wall : require(subdivide(shape.patches[0].net, {}, {0.3, 0.6}))) {
        std::ranges::for_each(wall.points(), [](Vec3& point) { point.z += 1e-5; });
        shape.patches.push_back({wall});
    }
    EXPECT_EQ(compile(scene_of(shape)).junction_count(), 0U);
}

TEST(Junctions, ASideThatIsPartlyCoveredIsStillOpen) {
    Patches shape = t_junction();
    shape.patches.pop_back();
    const PatchSet set = compile(scene_of(shape));
    EXPECT_EQ(set.seam(set.patch(long_side.patch), long_side.side).side_count, 1U);
    EXPECT_LT(largest_ranged_gap({set, {1, 1}}), 1e-12);
}

TEST(Junctions, SmoothnessIsJudgedWhereTheSidesMeetAndNoJoinIsMadeThere) {
    Scene scene = scene_of(t_junction());
    const auto smoothness = [&] {
        const PatchSet set = compile(scene);
        return classify({set, {}}, set.sides(long_side.patch)[index(long_side.side)].seam).smoothness;
    };
    EXPECT_EQ(smoothness(), Smoothness::g1);
    EXPECT_THAT(error_of(make_smooth(scene, ObjectId{}, {0, Side::u1}, std::nullopt)),
                testing::HasSubstr("T-junction"));
    std::get<Patches>(scene.objects[0].shape).patches[2].net(1, 2).z += 0.1;
    EXPECT_EQ(smoothness(), Smoothness::c0);
}

}  // namespace
}  // namespace camber::test
