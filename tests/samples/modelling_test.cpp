// Whole pieces of work in the real window, by mouse and keys.
#include <gmock/gmock.h>

#include <camber/geometry/smoothness.hpp>
#include <camber/io/read.hpp>
#include <numbers>

#include "rendering/projection.hpp"
#include "tests/samples/desktop.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/models.hpp"

namespace camber::test {
namespace {

class Modelling : public testing::Test {
protected:
    /// The first save asks for a name.
    Scene saved() {
        if (std::filesystem::exists(shell / "work.json")) {
            desktop.keys("ctrl+s");
        } else {
            desktop.answer_dialog("ctrl+s", "work.json");
        }
        desktop.keys("shift");  // it waits until the viewer rests
        desktop.wait_for_title("work.json");
        return require(io::read_scene(shell / "work.json")).scene;
    }

    void look_from(const std::string& key) {
        desktop.keys("Escape " + key);
        camera = saved().camera.value();
    }

    void click(const Vec3& point, const std::string& held = "") const {
        const Vec2 pixel = Vec2(542.5, 300) + 544.0 * samples::project(camera, point).value();
        desktop.click(static_cast<int>(pixel.x), static_cast<int>(pixel.y), held);
    }

    Shell shell;
    Desktop desktop{shell, "gallery:pitcher --pixel-error 2 --msaa 1"};
    Camera camera;
};

TEST_F(Modelling, AMugWithAHandleFromNothingToAClosedMesh) {
    desktop.keys("ctrl+n");
    desktop.command("cylinder");
    // Three loops around it.
    look_from("1");
    const auto click_upright_edge = [&](double height) {
        const Surface surface(compile(saved()), {});
        click(SurfaceIndex(surface)
                  .closest_point({std::sin(std::numbers::pi / 8), -std::cos(std::numbers::pi / 8), height})
                  ->position);
    };
    for (const double height : {0.1, 0.5, -0.5}) {
        click_upright_edge(height);
        desktop.keys("l");
    }
    // The hollow.
    look_from("7");
    click({0.05, 0.1, 1});
    desktop.keys("i");
    desktop.keys("e");
    desktop.keys("t");
    desktop.keys("0 Tab 0 Tab minus 0 period 8 Return");
    // The handle.
    look_from("3");
    click({1, 0.1, 0.65});
    click({1, 0.1, -0.65}, "shift");
    desktop.keys("i");
    desktop.keys("e");
    desktop.keys("e");
    const Scene before_bridge = saved();
    desktop.keys("b");
    const Scene mug = saved();
    desktop.keys("ctrl+z");
    EXPECT_TRUE(saved().objects == before_bridge.objects);
    desktop.keys("ctrl+y");
    EXPECT_TRUE(saved().objects == mug.objects);
    desktop.answer_dialog("ctrl+e", "mug.obj");
    desktop.keys("shift");
    EXPECT_EQ(desktop.quit().err, "");

    const Mesh mesh = read_obj(shell.read("mug.obj"));
    EXPECT_EQ(unmatched_edges(mesh.triangles), 0U);
    EXPECT_EQ(2 * mesh.positions.size(), mesh.triangles.size()) << "by Euler's formula it has one handle";
    const SurfaceIndex tree(Surface(compile(mug), {}));
    EXPECT_LT(tree.first_hit({{0, 0, 5}, {0, 0, -1}}).value().position.z, -0.5) << "it is hollow";
    EXPECT_GT(tree.first_hit({{5, 0, 0}, {-1, 0, 0}}).value().position.x, 1.4) << "the handle stands off";
}

TEST_F(Modelling, AHoleInASmoothModelIsFilledSmoothly) {
    look_from("1");
    const Scene whole = saved();
    const Surface surface(compile(whole), {});
    const PatchId patch = SurfaceIndex(surface).first_hit({{0.3, -9, 1.5}, {0, 1, 0}}).value().patch;
    click(surface.evaluate(patch, {0.5, 0.5}).position);
    desktop.keys("Delete");
    EXPECT_EQ(compile(saved()).all().count, surface.set().all().count - 1);
    click(glm::mix(surface.evaluate(patch, {0.5, 0.5}).position, surface.evaluate(patch, {0, 0.5}).position, 1.4));
    desktop.keys("shift+f");
    const SmoothnessReport report = classify(Surface(compile(saved()), {}));
    EXPECT_EQ(report.seams.size(), classify(surface).seams.size());
    EXPECT_THAT(report.seams, testing::Each(testing::Field(&SeamReport::smoothness, testing::Ge(Smoothness::g1))));
    EXPECT_EQ(desktop.quit().err, "");
}

}  // namespace
}  // namespace camber::test
