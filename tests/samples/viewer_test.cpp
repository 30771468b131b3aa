#include <gtest/gtest.h>

#include "tests/samples/desktop.hpp"
#include "tests/support/pictures.hpp"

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
    desktop.drag(1, 110, 46, 320, 46);
    EXPECT_TRUE(desktop.comes_to(rendered("inf")));
    desktop.click(103, 98);  // Linked
    desktop.drag(1, 200, 72, 20, 72);
    EXPECT_TRUE(desktop.comes_to(rendered("inf,0")));

    const Image paused = desktop.settled();
    desktop.click(240, 98);  // Play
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
    for (const std::string size : {"1000 700", "1 1", "300 900", "640 2"}) {
        desktop.xdotool("windowsize $W " + size + " sleep 0.7");
    }
    desktop.xdotool("windowsize $W 800 600 sleep 0.7 windowminimize --sync $W sleep 0.7 windowactivate --sync $W");
    EXPECT_TRUE(desktop.comes_to([&](const Image& image) { return share_that_differs(image, before) < 0.001; }));
    expect_clean_exit(desktop);
}

}  // namespace
}  // namespace camber::test
