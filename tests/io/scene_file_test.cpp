#include <gmock/gmock.h>

#include <algorithm>
#include <camber/geometry/surface.hpp>
#include <camber/io/read.hpp>
#include <camber/io/write.hpp>

#include "gallery/gallery.hpp"
#include "tests/support/grids.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

/// Files of version 1 must open in every later release. Never edit this one to make a test pass.
Scene version_1() {
    return require(io::read_scene(CAMBER_SOURCE_DIR "/tests/io/scene_v1.json")).scene;
}

TEST(SceneFile, Version1OpensWhole) {
    const Scene scene = version_1();
    EXPECT_EQ(scene.beta, (Beta{0.25, infinity}));
    EXPECT_EQ(scene.up, Axis::y);
    EXPECT_EQ(scene.camera, (Camera{{1, 2, 9}, {1, 0, 0}, {0, 1, 0}, 40}));
    const std::array<Vec3, 4> flat{{{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0.1}}};
    const PointGrid tube{2, 3, false, true, {{2, 0, 0}, {3, 0, 0}, {2, 1, 0}, {2, 0, 1}, {3, 0, 1}, {2, 1, 1}}};
    const std::vector<Object> expected{
        {"a \"flat\" Bézier", Patches{{{Net(NetView{{1, 1}, flat}), Beta{0, 3}}}}, {0.5F, 0.25F, 1}, Beta{2, 2}},
        {"tube", InterpolatedGrid{tube, Tension::refit, {{}, Beta{1, 2}, {}}}},
        {"arc", Curves{{{{{0, 2, 0}, {1, 3, 0}, {2, 2, 0}}, infinity}}}},
        {"loop", InterpolatedCurve{{{0, 4, 0}, {1, 5, 1}, {2, 4, 0}}, true, Tension::smooth, {0.0, 1.0, 2.0}}}};
    EXPECT_TRUE(std::ranges::equal(std::span(scene.objects).first(expected.size()), expected));

    EXPECT_EQ(scene.seam_tolerance, 0.001);
    const auto& joined = std::get<Patches>(scene.objects.at(4).shape);
    EXPECT_FALSE(scene.objects[4].visible);
    EXPECT_EQ(joined.joins, (std::vector<Join>{{{0, Side::u1}, {1, Side::u0}, true, 2}}));
    EXPECT_THAT(joined.patches.at(2).net.weights(), testing::ElementsAre(1, 2, 3, 4));
    EXPECT_LT(glm::distance((*net_of(scene.objects.at(5), 0))(2, 1), Vec3(6, 3, 9)), 1e-14);
    EXPECT_EQ(piece_beta(scene.objects[5], 0), (Beta{1, 1}));
    const auto& frame = std::get<MultiSidedPatch>(scene.objects.at(6).shape);
    EXPECT_EQ(frame.blending, Blending::mid_one);
    EXPECT_EQ(std::get<Vec3>(frame.center), Vec3(0, 0, -2));
    EXPECT_EQ(frame.loops.at(0).at(1).knots, (std::vector{0.0, 0.0, 0.5, 1.0, 1.0}));
    EXPECT_EQ(frame.loops[0].at(2).base, RibbonBase::spline);
    EXPECT_TRUE(frame.loops.at(1).at(0).periodic);
    EXPECT_EQ(compile(scene).all().count, 9U);
}

TEST(SceneFile, LosesNothing) {
    const Shell shell;
    std::vector scenes{version_1(), Scene{}};
    for (const samples::Exhibit& exhibit : samples::gallery()) {
        scenes.push_back(exhibit.make());
    }
    for (const Scene& scene : scenes) {
        require(io::write_scene(shell / "s.JSON", scene));
        EXPECT_TRUE(require(io::read_scene(shell / "s.JSON")).scene == scene) << shell.read("s.JSON");
    }
}

TEST(SceneFile, ErrorsNameThePlace) {
    const auto complaint = [](const std::string& rest) {
        return error_of(io::parse_scene(R"({"format": "camber-scene", "version": )" + rest, "f"));
    };
    const auto object = [&](const std::string& members) { return complaint(R"(1, "objects": [{)" + members + "}]}"); };
    EXPECT_THAT(complaint("2}"), HasSubstr("needs a newer Camber"));
    EXPECT_THAT(complaint("1,\n\n]"), HasSubstr("f:3: the JSON is not valid"));
    EXPECT_THAT(complaint("1e999}"), HasSubstr("not valid"));
    EXPECT_THAT(complaint(std::string(100000, '[')), HasSubstr("nested"));
    EXPECT_THAT(complaint(R"(1, "objects": [], "beta": [1, -1]})"), HasSubstr("at beta[1]: beta is -1"));
    EXPECT_THAT(object(R"("type": "nurbs")"), HasSubstr("at objects[0].type: expected one of patches"));
    EXPECT_THAT(object(R"("type": "curves", "segmnts": [])"), HasSubstr("\"segmnts\" is not a key"));
    EXPECT_THAT(object(R"("type": "interpolated-curve", "points": [[0, 0], [1, "x"]])"),
                HasSubstr("at objects[0].points[1][1]: expected a number"));
    EXPECT_THAT(object(R"("type": "interpolated-grid", "rows": 2, "columns": 2, "points": [])"),
                HasSubstr("0 points for 2 rows and 2 columns"));
    EXPECT_THAT(error_of(io::parse_scene("{}", "f")), HasSubstr("not a scene file"));
}

TEST(BptFile, GetsTheBezierEquivalentNetsAndRefusesCurves) {
    const Shell shell;
    Random random(50);
    const Net net = bumpy_net({2, 4}, random);
    require(io::write_scene(shell / "p.bpt", scene_of(net, {0.5, 3})));
    const Net read =
        std::get<Patches>(require(io::read_scene(shell / "p.bpt")).scene.objects.at(0).shape).patches.at(0).net;
    EXPECT_LT(glm::distance(defined_point(read, {}, {0.2, 0.7}), defined_point(net, {0.5, 3}, {0.2, 0.7})), 1e-14);

    const std::string before = shell.read("p.bpt");
    EXPECT_THAT(error_of(io::write_scene(shell / "p.bpt", version_1())), HasSubstr("cannot hold the curve \"arc\""));
    EXPECT_EQ(shell.read("p.bpt"), before);
}

}  // namespace
}  // namespace camber::test
