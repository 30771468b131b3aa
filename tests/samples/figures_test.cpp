// What `camber render` draws around a model.
#include <gmock/gmock.h>

#include <camber/io/read.hpp>
#include <camber/io/write.hpp>
#include <numbers>

#include "gallery/gallery.hpp"
#include "rendering/figures.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

TEST(Figures, WithoutPerspectiveATorusCoversItsAnnulusAndItsShadowLiesUnderIt) {
    const Shell shell;
    Scene scene = scene_of(rational_torus());
    scene.camera = {{0, 0, 3}, {0, 0, 0}, {0, 1, 0}, 90, true};  // six units across
    require(io::write_scene(shell / "ring.json", scene));
    EXPECT_EQ(require(io::read_scene(shell / "ring.json")).scene.camera, scene.camera);
    shell.must(
        "camber render ring.json --size 300x300 --msaa 1 --pixel-error 0.1 --background FF00FF --validate -o top.png");
    EXPECT_NEAR(share_other_than(read_png(shell / "top.png"), magenta), std::numbers::pi * (2.5 * 2.5 - 1.5 * 1.5) / 36,
                2e-3);

    // From 45 degrees up, the tube ends at row 218.
    shell.must(
        "camber render ring.json --size 300x300 --eye 0,-3,3 --up 0,0,1 --ground --background FFFFFF --validate -o "
        "side.png");
    const Image side = read_png(shell / "side.png");
    EXPECT_LT(side.at(155, 221).red + 20, side.at(155, 290).red);
}

TEST(Figures, EachFormIsThatOfItsDefinition) {
    const auto figures = [](const Scene& scene, const samples::Look& look) {
        return samples::figures_of(scene, Surface(compile(scene), {}), look);
    };
    const Scene cubic = scene_of(Curves{{{{{0, 0, 0}, {0, 2, 0}, {4, 2, 0}, {4, 0, 0}}}}});
    const std::vector<CurveSegment> polygon = figures(cubic, {.bspline_net = true})[1].main.segments;
    ASSERT_EQ(polygon.size(), 3U);
    EXPECT_LT(glm::length(polygon[0].points[0] + 4.0 * polygon[1].points[0] + polygon[2].points[0]), 1e-12);

    const Scene patch = samples::find_exhibit("gallery:hermite")->make();
    const SurfacePoint corner = Surface(compile(patch), {}).evaluate(PatchId{}, {0, 0});
    const samples::Figure hermite = figures(patch, {.hermite = true})[2];
    EXPECT_LT(glm::distance(hermite.main.segments[0].points[1], corner.position + corner.su / 3.0), 1e-12);
    EXPECT_LT(glm::distance(hermite.second.segments[0].points[1], corner.position + corner.suv / 9.0), 1e-12);

    // Two inner points of a refined ribbon were moved down, by 0.3 at most.
    Worst longest;
    for (const CurveSegment& line :
         std::vector(figures(samples::find_exhibit("gallery:ribbon")->make(), {.bases = true})[3].second.segments)) {
        EXPECT_LT(glm::distance(Vec2(line.points[0]), Vec2(line.points[1])), 1e-12);
        longest.add(line.points[0], line.points[1]);
    }
    EXPECT_THAT(longest.value, testing::AllOf(testing::Gt(0.2), testing::Lt(0.3)));
}

}  // namespace
}  // namespace camber::test
