#include <fmt/core.h>
#include <gtest/gtest.h>

#include <camber/geometry/edit.hpp>
#include <camber/io/read.hpp>
#include <thread>

#include "tests/samples/desktop.hpp"
#include "tests/support/models.hpp"
#include "tests/support/pictures.hpp"
#include "viewer/window_surface.hpp"

namespace camber::test {
namespace {

auto differs_from(const Image& before) {
    return [before](const Image& image) { return share_that_differs(image, before) > 0.02; };
}

/// But for the corner with the axes.
auto is_like(const Image& expected) {
    return [expected](Image image) {
        for (std::size_t k = 0; k < std::min(image.pixels.size(), expected.pixels.size()); ++k) {
            const bool is_corner = 6 * (k % image.width) > 5 * image.width && 6 * (k / image.width) > 5 * image.height;
            image.pixels[k] = is_corner ? expected.pixels[k] : image.pixels[k];
        }
        return share_that_differs(image, expected) < 0.001;
    };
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
        shell.must("camber render --size 515x544 --background FF00FF -o expected.png " + model + " --beta " + beta);
        return is_like(read_png(shell / "expected.png"));
    };
    EXPECT_TRUE(desktop.comes_to(rendered("0")));
    desktop.drag(1, 90, 193, 280, 193);
    EXPECT_TRUE(desktop.comes_to(rendered("inf")));
    desktop.click(92, 245);  // Linked
    desktop.drag(1, 190, 219, 20, 219);
    EXPECT_TRUE(desktop.comes_to(rendered("inf,0")));

    const Image paused = desktop.settled();
    desktop.click(220, 245);  // Play
    EXPECT_TRUE(desktop.comes_to(differs_from(paused)));
    expect_clean_exit(desktop);
}

TEST(Viewer, TheSectionAndTheRangeFollowTheSliderToThoseOfRender) {
    const Shell shell;
    const std::string model = "gallery:ring --level 8 --eye 3,-12,7 --target 0,0,0 --shading mean --section y=0";
    const Desktop desktop(shell, model);
    for (const std::string beta : {"0", "inf"}) {
        shell.must(fmt::format(
            "camber render {} --beta {} --lit-scale --size 515x544 --background FF00FF -o expected.png", model, beta));
        EXPECT_TRUE(desktop.comes_to(is_like(read_png(shell / "expected.png")))) << beta;
        desktop.drag(1, 90, 193, 280, 193);
    }
    expect_clean_exit(desktop);
}

TEST(Viewer, TheMouseOrbitsPansAndZooms) {
    const Shell shell;
    const Desktop desktop(shell, "gallery:pitcher --level 3 --backend compute");
    const Image fitted = desktop.settled();
    desktop.click(198, 14);  // the View menu reaches over the picture
    EXPECT_TRUE(desktop.comes_to(differs_from(fitted)));
    desktop.keys("Escape");
    EXPECT_TRUE(desktop.comes_to([&](const Image& image) { return image.pixels == fitted.pixels; }));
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

/// A square that the camera shows 100 pixels to the unit, around the pixel (542.5, 300).
constexpr const char* square_scene = R"({"format": "camber-scene", "version": 1,
    "camera": {"eye": [0, 0, 10.151178], "target": [0, 0, 0], "up": [0, 1, 0], "fov": 30},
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
    desktop.drag(1, 443, 400, 393, 450);
    desktop.keys("ctrl+d");
    const Scene edited = save_as("edited.json");
    EXPECT_LT(glm::distance(control_points(edited.objects[0])[0], Vec3(-1.5, -1.5, 0)), 1e-3);
    EXPECT_EQ(edited.objects.size(), 2U);

    desktop.xdotool("key ctrl+z ctrl+z");
    EXPECT_TRUE(save_as("undone.json").objects == require(io::read_scene(shell / "square.json")).scene.objects);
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
    shell.must("camber render square.json --level 2 --size 1030x1088 --background FF00FF -o expected.png");
    EXPECT_TRUE(desktop.comes_to(is_like(read_png(shell / "expected.png"))));

    desktop.click(2 * 500, 2 * 350);
    desktop.drag(1, 2 * 443, 2 * 400, 2 * 393, 2 * 450);
    desktop.answer_dialog("ctrl+shift+s", "edited.json");
    desktop.wait_for_title("edited.json");
    const Scene edited = require(io::read_scene(shell / "edited.json")).scene;
    EXPECT_LT(glm::distance(control_points(edited.objects[0])[0], Vec3(-1.5, -1.5, 0)), 1e-3);
    expect_clean_exit(desktop);
}

TEST(Viewer, TypedCoordinatesOutliveEverySignal) {
    const Shell shell;
    shell.write("square.json", square_scene);
    Desktop desktop(shell, "square.json --level 2");
    for (const auto& [name, number] : {std::pair{"KILL", 9}, {"TERM", 15}, {"HUP", 1}, {"INT", 2}}) {
        const std::string before = shell.read("square.json");
        desktop.click(580, 250);
        desktop.click(642, 200);
        desktop.keys("t");
        desktop.keys(fmt::format("1 Tab 1 Tab 0 period 0 0 0 {}", number % 10));
        // Only the signal that cannot be caught gets any time.
        std::this_thread::sleep_for(std::chrono::seconds(number == 9 ? 10 : 0));
        EXPECT_EQ(desktop.send_signal(name), 128 + number);
        EXPECT_EQ(shell.read("square.json"), before);

        desktop.launch("gallery:ring --level 2");
        desktop.keys("Return");
        desktop.keys("ctrl+s");
        desktop.wait_for_title("square.json");
        const Vec3 corner = control_points(require(io::read_scene(shell / "square.json")).scene.objects[0])[3];
        EXPECT_LT(glm::distance(corner, Vec3(1, 1, 1e-4 * (number % 10))), 1e-12) << name;
    }
    expect_clean_exit(desktop);
    EXPECT_TRUE(std::filesystem::is_empty(shell / "camber/autosave"));
}

TEST(Viewer, TheGizmoSnapsAndTheDesktopsDialogNamesTheFile) {
    const Shell shell;
    shell.write("square.json", square_scene);
    shell.must(
        "mkdir bin camber; echo '{}' >camber/viewer.json; printf '#!/bin/sh\\necho $PWD/chosen\\n' >bin/zenity; chmod "
        "+x bin/zenity");
    const Desktop desktop(shell, "square.json --level 2");
    desktop.click(500, 398);
    desktop.keys("Delete");  // on a side it deletes nothing
    desktop.drag(1, 600, 150, 700, 450, "ctrl");
    desktop.keys("n");
    desktop.drag(1, 690, 300, 742, 320);  // the arrow along x
    desktop.keys("r");
    desktop.drag(1, 692, 240, 632, 302);  // a quarter turn on the ring about z
    desktop.keys("ctrl+shift+s");
    desktop.wait_for_title("chosen.json");
    const Polygon points = control_points(require(io::read_scene(shell / "chosen.json")).scene.objects.at(0));
    EXPECT_LT(largest_gap(points, Polygon{{-1, -1, 0}, {-1, 1, 0}, {2.52, 0, 0}, {0.52, 0, 0}}), 1e-9);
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
        return desktop.comes_to([&](const Image& image) { return is_right(image.at(x, 362)); });
    };
    const auto is_green = [](Pixel pixel) { return pixel == Pixel{0, 255, 0}; };
    shell.write("shaders/draw/surface.frag", R"(#version 450
        #include "../camber/fragment_input.glsl"
        layout(location = 0) out vec4 color;
        void main() { color = vec4(0, 1, 0, 1 + length(surface_position + surface_normal) + surface_uv.x + surface_patch); })");
    EXPECT_TRUE(has_colour_at(180, is_green));

    const Image before = desktop.settled();
    shell.write("shaders/draw/surface.frag", "#version 450\nnonsense");
    shell.write("square.json", "{");
    EXPECT_TRUE(desktop.comes_to(differs_from(before)));  // the messages
    EXPECT_TRUE(has_colour_at(180, is_green));
    EXPECT_EQ(before.at(90, 362), magenta);

    std::string wider = square_scene;
    shell.write("square.json", wider.replace(wider.find("[-1, -1"), 3, "[-2"));
    EXPECT_TRUE(has_colour_at(90, is_green));
    expect_clean_exit(desktop);
}

}  // namespace
}  // namespace camber::test
