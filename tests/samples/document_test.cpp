#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <camber/geometry/edit.hpp>
#include <camber/geometry/joins.hpp>
#include <camber/io/read.hpp>
#include <camber/io/write.hpp>
#include <csignal>
#include <thread>

#include "editing/new_object.hpp"
#include "gallery/exhibits.hpp"
#include "tests/support/models.hpp"
#include "tests/support/shell.hpp"
#include "viewer/state.hpp"

namespace camber::test {
namespace {

using viewer::State;

void wait_for(State& state) {
    while (!state.is_settled() || !state.activity().empty()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        state.advance({});
    }
}

void edit_at_random(State& state, Random& random) {
    const Scene& now = state.document.scene();
    const auto id = static_cast<ObjectId>(random.below(now.objects.size()));
    const std::vector<Vec3> points = control_points(now.objects[index(id)]);
    const Vec3 point = points[random.below(points.size())];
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
        state.adjust("Hide", [=](Scene& scene) { scene.objects[index(id)].visible = false; });
        break;
    case 3:
    case 4:
        for (int step = 0; step < 3; ++step) {
            state.adjust("Move point", [point, to = point + 0.03 * random.point()](Scene& scene) {
                require(move_point(scene, point, to));
            });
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

TEST(Document, ACancelledJobChangesNothingAndFreesTheViewer) {
    State state(samples::compile(samples::four_at_a_corner()), {}, {});
    std::promise<void> go;
    state.edit("Clear", [gate = go.get_future().share()](Scene& scene) {
        gate.wait();
        scene.objects.clear();
    });
    EXPECT_EQ(state.activity(), "Clear");
    state.cancel();
    state.edit("Rename", [](Scene& scene) { scene.objects[0].name = "mine"; });
    go.set_value();
    wait_for(state);
    EXPECT_EQ(state.document.scene().objects.at(0).name, "mine");
    EXPECT_EQ(state.document.undo_name(), "Rename");
}

/// A viewer's state with unsaved work on a.json, which autosaves to the folder `auto`.
class Autosaving : public testing::Test {
protected:
    Autosaving() {
        require(io::write_scene(shell / "a.json", samples::four_at_a_corner()));
        original = shell.read("a.json");
    }

    std::unique_ptr<State> start() {
        auto state = std::make_unique<State>(samples::compile(samples::four_at_a_corner()),
                                             viewer::Source{{shell / "a.json"}}, viewer::Settings{});
        state->start_autosave(shell / "auto");
        return state;
    }

    static bool rename(State& state, const std::string& name) {
        state.edit("Rename", [name](Scene& scene) { scene.objects[0].name = name; });
        wait_for(state);
        state.advance({});
        const bool is_saved = state.autosave()->flush();
        state.advance({});
        return is_saved;
    }

    Shell shell;
    std::string original;
};

TEST_F(Autosaving, WorkIsOfferedOnlyOnceItsViewerIsGoneAndUntilItIsSaved) {
    std::unique_ptr<State> first = start();
    EXPECT_TRUE(rename(*first, "mine"));
    EXPECT_TRUE(start()->recoveries.empty());
    first.reset();
    EXPECT_EQ(shell.read("a.json"), original);

    std::unique_ptr<State> second = start();
    ASSERT_EQ(second->recoveries.size(), 1U);
    second->recover(second->recoveries[0]);
    wait_for(*second);
    EXPECT_TRUE(second->document.has_unsaved_work());
    second->save();
    second->advance({});
    second.reset();
    EXPECT_THAT(shell.read("a.json"), testing::HasSubstr("mine"));
    EXPECT_TRUE(std::filesystem::is_empty(shell / "auto"));
}

TEST_F(Autosaving, AFullDiskGivesAMessageAndHarmsNoFile) {
    const std::unique_ptr<State> state = start();
    EXPECT_TRUE(rename(*state, "first"));
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit full{100, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &full);
    const bool is_saved = rename(*state, "second");
    const std::string of_autosave = state->error;
    state->save();
    setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_FALSE(is_saved);
    EXPECT_THAT(of_autosave, testing::HasSubstr("not being autosaved"));
    EXPECT_THAT(state->error, testing::HasSubstr("a.json: cannot write"));
    EXPECT_EQ(shell.read("a.json"), original);
    EXPECT_EQ(require(io::read_scene(state->autosave()->path())).scene.objects[0].name, "first");
    EXPECT_TRUE(state->autosave()->flush());
}

TEST_F(Autosaving, AReadOnlyFolderGivesAMessageAndHarmsNoFile) {
    const std::unique_ptr<State> state = start();
    shell.must("chmod a=rx .");
    const uid_t user = geteuid();
    constexpr uid_t nobody = 65534;  // root may write anywhere
    ASSERT_EQ(seteuid(user == 0 ? nobody : user), 0);
    const bool is_saved = rename(*state, "mine");
    const std::string of_autosave = state->error;
    state->save();
    ASSERT_EQ(seteuid(user), 0);
    std::filesystem::permissions(shell / ".", std::filesystem::perms::owner_all);
    EXPECT_FALSE(is_saved);
    EXPECT_THAT(of_autosave, testing::HasSubstr("Permission denied"));
    EXPECT_THAT(state->error, testing::HasSubstr("Permission denied"));
    EXPECT_EQ(shell.read("a.json"), original);
    EXPECT_TRUE(state->document.has_unsaved_work());
}

}  // namespace
}  // namespace camber::test
