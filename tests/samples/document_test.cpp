#include <gmock/gmock.h>

#include <camber/geometry/edit.hpp>
#include <camber/geometry/joins.hpp>
#include <camber/io/write.hpp>
#include <thread>

#include "gallery/exhibits.hpp"
#include "tests/support/models.hpp"
#include "tests/support/shell.hpp"
#include "viewer/new_object.hpp"
#include "viewer/state.hpp"

namespace camber::test {
namespace {

using viewer::State;

void wait_for(State& state) {
    while (state.is_busy()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        state.advance({});
    }
}

void edit_at_random(State& state, Random& random) {
    const Scene& now = state.document.scene();
    const auto id = static_cast<ObjectId>(random.below(now.objects.size()));
    const std::vector<Vec3> points = control_points(now.objects[index(id)]);
    Vec3 point = points[random.below(points.size())];
    const NetSide side{0, all_sides[random.below(4)]};
    switch (random.below(points.size() < 300 ? 8 : 5)) {
    case 0:
        state.edit("Add",
                   [object = new_object(static_cast<viewer::NewKind>(random.below(6)), state.document.set().bounds())](
                       Scene& scene) { scene.objects.push_back(object); });
        break;
    case 1:
        state.document.set_beta({random.between(0, 1), random.between(0, 1)});
        break;
    case 2:
        state.adjust("Hide", [&](Scene& scene) { scene.objects[index(id)].visible = false; });
        break;
    case 3:
    case 4:
        for (int step = 0; step < 3; ++step) {
            const Vec3 from = std::exchange(point, point + 0.02 * random.point());
            state.adjust("Move point", [&](Scene& scene) { require(move_point(scene, from, point)); });
        }
        break;
    case 5:
        state.edit("Extend", [=](Scene& scene) { require(extend(scene, id, side)); });
        break;
    case 6:
        state.edit("Subdivide", [=](Scene& scene) { require(insert_knot(scene, id)); });
        break;
    default:
        state.edit("Elevate", [=](Scene& scene) { require(elevate(scene, id)); });
    }
    wait_for(state);
    state.end_gesture();
    wait_for(state);
}

TEST(Document, ASeededSequenceOfEditsUndoneGivesTheSameBytes) {
    const Shell shell;
    State state(samples::compile(samples::four_at_a_corner()), {}, {});
    const auto saved = [&] {
        state.save(shell / "scene.json");
        return shell.read("scene.json");
    };
    const std::string original = saved();
    Random random(101);
    constexpr int edits = 60;
    for (int k = 0; k < edits; ++k) {
        edit_at_random(state, random);
    }
    const std::string changed = saved();
    EXPECT_GT(changed.size(), 3 * original.size());
    int steps = 0;
    for (; !state.document.undo_name().empty(); ++steps) {
        state.undo();
    }
    EXPECT_THAT(steps, testing::AllOf(testing::Gt(edits / 2), testing::Le(edits)))
        << "a drag is one step, and a refused edit none";
    EXPECT_EQ(saved(), original);
    while (!state.document.redo_name().empty()) {
        state.redo();
    }
    EXPECT_EQ(saved(), changed);
}

TEST(Document, AFailureIsShownAndLeavesTheSceneAndUnsavedWorkIsNeverDroppedUnasked) {
    const Shell shell;
    const Scene scene = samples::four_at_a_corner();
    require(io::write_scene(shell / "a.json", scene));
    State state(samples::compile(scene), {{shell / "a.json"}}, {});
    shell.write("bad.bpt", "1\n3 3\n0 0");
    state.open({{shell / "bad.bpt"}});
    wait_for(state);
    EXPECT_THAT(state.error, testing::HasSubstr("bad.bpt:3"));
    EXPECT_TRUE(state.document.scene() == scene);

    state.adjust("Rename", [](Scene& changed) { changed.objects[0].name = "mine"; });
    state.reload();
    state.open({{"gallery:ring"}});
    state.quit();
    wait_for(state);
    EXPECT_FALSE(state.quitting);
    EXPECT_EQ(state.document.scene().objects[0].name, "mine");
    state.save();
    EXPECT_TRUE(state.quitting);
    EXPECT_THAT(shell.read("a.json"), testing::HasSubstr("mine"));
}

TEST(Picking, FindsPatchesSidesAndCurves) {
    const std::array<Vec3, 4> square{{{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}}};
    const samples::Model model = samples::compile(
        {{{"square", Patches{{{Net({{1, 1}, square})}}}}, {"line", Curves{{{{{-1, 0, 0}, {-1, 1, 0}}}}}}}});
    const Camera camera{{0, 0, 2}, {0, 0, 0}, {0, 1, 0}, 90};  // the picture is 4 units high
    const auto pick_at = [&](double x, double y) { return viewer::pick(model, camera, Vec2(x, -y) / 4.0, 0.01); };
    EXPECT_EQ(pick_at(0.5, 0.5), (viewer::Selection{ObjectId{0}, 0}));
    EXPECT_EQ(pick_at(0.5, 0.98), (viewer::Selection{ObjectId{0}, 0, index(Side::v1)}));
    EXPECT_EQ(pick_at(-1.02, 0.3), (viewer::Selection{ObjectId{1}, 0}));
    EXPECT_EQ(pick_at(0.5, -0.5), viewer::Selection{});
    EXPECT_EQ(pick_handle(handles_of(model, pick_at(0.5, 0.5)), camera, {0.25, 0}, 0.01).value().point, 2U);
}

}  // namespace
}  // namespace camber::test
