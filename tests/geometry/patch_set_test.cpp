#include <gmock/gmock.h>

#include <camber/geometry/layout.hpp>
#include <camber/geometry/surface.hpp>

#include "gallery/shapes.hpp"
#include "tests/support/models.hpp"
#include "tests/support/reference.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

/// Open, shared, branching and collapsed.
std::array<std::size_t, 4> count_seams(const PatchSet& set) {
    std::array<std::size_t, 4> counts{};
    for (const Seam& seam : set.seams()) {
        ++counts.at(seam.collapsed ? 3 : std::min(seam.side_count, 3U) - 1);
    }
    return counts;
}

TEST(Seams, AreFoundWhicheverWayTheSidesRun) {
    Random random(4);
    EXPECT_THAT(count_seams(compile(scene_of(scrambled(samples::torus(5, 4), random)))),
                testing::ElementsAre(0, 40, 0, 0));
    EXPECT_THAT(count_seams(compile(scene_of(ball()))), testing::ElementsAre(0, 12, 0, 8));
    EXPECT_THAT(count_seams(compile(scene_of(ring_of_mixed_degrees(5)))), testing::ElementsAre(0, 24, 0, 0));
}

TEST(Seams, NeedTheWholeCurveAndNotOnlyItsEnds) {
    Random random(5);
    const Net net = bumpy_net(bicubic, random);
    Net bent = net;
    bent(0, 1).z += 1e-9;
    EXPECT_THAT(count_seams(compile(scene_of(Patches{{{net}, {net}, {bent}}}))), testing::ElementsAre(1, 1, 3, 0));
}

TEST(Seams, TakeTheMeanOfTheBetasBesideThem) {
    Patches ring = samples::torus(4, 4);
    ring.patches[0].beta = Beta{3, 5};
    const Surface surface(compile(scene_of(ring)), {1, 0});
    const std::span side = ring.patches[0].net.points().first(4);
    EXPECT_LT(glm::distance(surface.evaluate(PatchId{0}, {0, 0.3}).position, defined_point(side, 2.5, 0.3)), 1e-14);
    EXPECT_LT(glm::distance(surface.evaluate(PatchId{12}, {1, 0.3}).position, defined_point(side, 2.5, 0.3)), 1e-14);
}

TEST(Seams, OfNewellsTeapotAreThoseOfItsDescription) {
    CAMBER_NEEDS_DATA();
    const auto counts = count_seams(compile(read_data("patches/teapot")));
    EXPECT_EQ(counts[0], 16U);
    EXPECT_EQ(counts[3], 8U);
}

TEST(PatchSet, RefusesWhatCannotBeEvaluated) {
    Net net(bicubic);
    net(1, 2).y = std::nan("");
    EXPECT_THAT(error_of(PatchSet::build(scene_of(net))), HasSubstr("in \"test\", patch 0 has a coordinate"));
    EXPECT_THAT(error_of(PatchSet::build(scene_of(Patches{{{Net(bicubic), Beta{1, -2}}}}))), HasSubstr("0 or more"));
}

TEST(Layout, RefusesLevelsThatCannotBeIndexed) {
    const PatchSet set = compile(scene_of(samples::torus(80, 80)));
    EXPECT_THAT(error_of(Layout::create(set, {Level{0}})), HasSubstr("not from 1 to 1024"));
    EXPECT_THAT(error_of(Layout::create(set, {max_level})), HasSubstr("32-bit"));
}

}  // namespace
}  // namespace camber::test
