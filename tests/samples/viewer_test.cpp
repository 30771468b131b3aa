#include <gtest/gtest.h>

#include <camber/geometry/edit.hpp>
#include <camber/io/read.hpp>
#include <limits>

#include "tests/samples/desktop.hpp"
#include "tests/support/models.hpp"
#include "tests/support/pictures.hpp"
#include "viewer/window_surface.hpp"

namespace camber::test {
namespace {

auto differs_from(const Image& before) {
    return [before](const Image& image) { return share_that_differs(image, before) > 0.02; };
}

void expect_clean_exit(const Desktop& desktop) {
    const Outcome outcome = desktop.quit();
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
}

TEST(Viewer, TheSliderPullsTheModelAsTautAsRenderDoes) {
    const Shell shell;
    const std::string model = "gallery:ring --level 8 --eye 3,-12,7 --target 0,0,0";
    const Desktop desktop(shell, model);
    const auto rendered = [&](const std::string& beta) {
        shell.must("camber render --size 470x600 --background FF00FF -o expected.png " + model + " --beta " + beta);
        Image expected = read_png(shell / "expected.png");
        expected.height -= 30;
        expected.pixels.resize(expected.width * expected.height);
        return [expected](const Image& image) { return share_that_differs(image, expected) < 0.001; };
    };
    EXPECT_TRUE(desktop.comes_to(rendered("0")));
    desktop.drag(1, 110, 159, 320, 159);
    EXPECT_TRUE(desktop.comes_to(rendered("inf")));
    desktop.click(95, 211);  // Linked
    desktop.drag(1, 200, 185, 20, 185);
    EXPECT_TRUE(desktop.comes_to(rendered("inf,0")));

    const Image paused = desktop.settled();
    desktop.click(240, 211);  // Play
    EXPECT_TRUE(desktop.comes_to(differs_from(paused)));
    expect_clean_exit(desktop);
}

TEST(Viewer, TheMouseOrbitsPansAndZooms) {
    const Shell shell;
    const Desktop desktop(shell, "--level 3 --backend compute");
    const Image fitted = desktop.settled();
    desktop.drag(3, 560, 300, 620, 340);
    EXPECT_TRUE(desktop.comes_to(differs_from(fitted)));
    desktop.xdotool("click --repeat 3 5");
    EXPECT_TRUE(desktop.comes_to([&](const Image& image) {
        return share_other_than(image, magenta) < 0.6 * share_other_than(fitted, magenta);
    }));
    desktop.xdotool("windowactivate --sync $W keydown f sleep 1 keyup f");
    EXPECT_TRUE(desktop.comes_to([&](const Image& image) { return share_that_differs(image, fitted) < 0.001; }));
    desktop.drag(1, 560, 300, 700, 360);
    EXPECT_TRUE(desktop.comes_to(differs_from(fitted)));
    expect_clean_exit(desktop);
}

TEST(Viewer, SurvivesResizingAndMinimising) {
    const Shell shell;
    const Desktop desktop(shell, "gallery:ring --level 4 --backend cpu");
    const Image before = desktop.settled();
    Random random(81);
    std::string resizes;
    for (int k = 0; k < 100; ++k) {
        const auto length = [&] { return std::to_string(k % 10 == 0 ? 1 : 1 + random.below(900)); };
        resizes += " windowsize $W " + length() + " " + length() + " sleep 0.03";
    }
    desktop.xdotool(resizes);
    desktop.xdotool("windowsize $W 800 600 sleep 0.7 windowminimize --sync $W sleep 0.7 windowactivate --sync $W");
    EXPECT_TRUE(desktop.comes_to([&](const Image& image) { return share_that_differs(image, before) < 0.001; }));
    expect_clean_exit(desktop);
}

/// A square that the camera shows 112 pixels to the unit, around the pixel (565, 300).
constexpr const char* square_scene = R"({"format": "camber-scene", "version": 1,
    "camera": {"eye": [0, 0, 10], "target": [0, 0, 0], "up": [0, 1, 0], "fov": 30},
    "objects": [{"type": "patches", "patches": [
        {"degrees": [1, 1], "points": [[-1, -1, 0], [-1, 1, 0], [1, -1, 0], [1, 1, 0]]}]}]})";

TEST(Viewer, EditsAreUndoneRedoneSavedAndReopened) {
    const Shell shell;
    shell.write("square.json", square_scene);
    const Desktop desktop(shell, "gallery:ring --level 4");
    const auto open = [&](const std::string& name) {
        desktop.answer_dialog("ctrl+o", name);
        desktop.wait_for_title(name);
    };
    const auto save_as = [&](const std::string& name) {
        desktop.answer_dialog("ctrl+shift+s", name);
        desktop.wait_for_title(name);
        return require(io::read_scene(shell / name)).scene;
    };
    open("square.json");
    desktop.click(500, 350);
    desktop.drag(1, 453, 412, 397, 468);
    desktop.drag(1, 110, 124, 320, 124);
    const Scene edited = save_as("edited.json");
    EXPECT_LT(glm::distance(control_points(edited.objects[0])[0], Vec3(-1.5, -1.5, 0)), 1e-3);
    EXPECT_EQ(edited.beta.u, std::numeric_limits<double>::infinity());

    desktop.xdotool("key ctrl+z ctrl+z");
    EXPECT_TRUE(save_as("undone.json") == require(io::read_scene(shell / "square.json")).scene);
    desktop.xdotool("key ctrl+y ctrl+y");
    save_as("redone.json");
    open("edited.json");
    save_as("reopened.json");
    EXPECT_EQ(shell.read("redone.json"), shell.read("edited.json"));
    EXPECT_EQ(shell.read("reopened.json"), shell.read("edited.json"));
    expect_clean_exit(desktop);
}

TEST(Viewer, OnADenseDisplayThePictureHasEveryPixelAndThePointerStillHits) {
    const Shell shell;
    shell.write("square.json", square_scene);
    const Desktop desktop(shell, "square.json --level 2", 2);
    shell.must("camber render square.json --level 2 --size 940x1200 --background FF00FF -o expected.png");
    Image expected = read_png(shell / "expected.png");
    expected.height -= 60;
    expected.pixels.resize(expected.width * expected.height);
    EXPECT_TRUE(desktop.comes_to([&](const Image& image) { return share_that_differs(image, expected) < 0.001; }));

    desktop.click(2 * 500, 2 * 350);
    desktop.drag(1, 2 * 453, 2 * 412, 2 * 397, 2 * 468);
    desktop.answer_dialog("ctrl+shift+s", "edited.json");
    desktop.wait_for_title("edited.json");
    const Scene edited = require(io::read_scene(shell / "edited.json")).scene;
    EXPECT_LT(glm::distance(control_points(edited.objects[0])[0], Vec3(-1.5, -1.5, 0)), 1e-3);
    expect_clean_exit(desktop);
}

TEST(Viewer, ItTakesWhatTheWindowsSurfaceOffers) {
    constexpr VkCompositeAlphaFlagsKHR blended =
        VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR | VK_COMPOSITE_ALPHA_POST_MULTIPLIED_BIT_KHR;
    EXPECT_EQ(viewer::choose_composite_alpha({.supportedCompositeAlpha = blended}),
              VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR);
    EXPECT_EQ(viewer::choose_composite_alpha({.supportedCompositeAlpha = blended | VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR}),
              VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);
    EXPECT_EQ(viewer::choose_image_count({.minImageCount = 2, .maxImageCount = 2}), 2U);
    EXPECT_EQ(viewer::choose_image_count({.minImageCount = 2, .maxImageCount = 0}), 3U);
}

TEST(Viewer, FollowsItsFileAndItsShadersAndOutlivesFaultsInBoth) {
    const Shell shell;
    shell.write("square.json", square_scene);
    shell.must("cp -r " CAMBER_SOURCE_DIR "/shaders .");
    const Desktop desktop(shell, "square.json --level 2 --shaders shaders");
    const auto has_colour_at = [&](std::size_t x, const auto& is_right) {
        return desktop.comes_to([&](const Image& image) { return is_right(image.at(x, 400)); });
    };
    const auto is_green = [](Pixel pixel) { return pixel == Pixel{0, 255, 0}; };
    shell.write("shaders/draw/surface.frag", R"(#version 450
        #include "../camber/fragment_input.glsl"
        layout(location = 0) out vec4 color;
        void main() { color = vec4(0, 1, 0, 1 + length(surface_position + surface_normal) + surface_uv.x + surface_patch); })");
    EXPECT_TRUE(has_colour_at(140, is_green));

    const Image before = desktop.settled();
    shell.write("shaders/draw/surface.frag", "#version 450\nnonsense");
    shell.write("square.json", "{");
    EXPECT_TRUE(desktop.comes_to(differs_from(before)));  // the messages
    EXPECT_TRUE(has_colour_at(140, is_green));
    EXPECT_EQ(before.at(60, 400), magenta);

    std::string wider = square_scene;
    shell.write("square.json", wider.replace(wider.find("[-1, -1"), 3, "[-2"));
    EXPECT_TRUE(has_colour_at(60, is_green));
    expect_clean_exit(desktop);
}

}  // namespace
}  // namespace camber::test
