// Picking and the modelling commands, without a window.
#include <gmock/gmock.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/edit.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "editing/marks.hpp"
#include "editing/object_edits.hpp"
#include "gallery/cages.hpp"
#include "gallery/gallery.hpp"
#include "gallery/shapes.hpp"
#include "rendering/scale.hpp"
#include "rendering/section.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

using samples::Model;
using viewer::Selection;

/// Of the cage itself, which infinite tension gives. It must be a solid.
double volume_of(const Cage& cage) {
    const Surface surface(compile(scene_of(cage)), {1e12, 1e12});
    const Mesh mesh = weld(surface.set(), cpu::tessellate(surface, require(Layout::create(surface.set(), {Level{2}}))));
    EXPECT_TRUE(is_solid(mesh));
    return volume(mesh);
}

TEST(Picking, FindsPatchesSidesCurvesAndPointsWithAndWithoutPerspective) {
    const std::array<Vec3, 4> square{{{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}}};
    const Model model = samples::compile(
        {{{"square", Patches{{{Net({{1, 1}, square})}}}}, {"line", Curves{{{{{-1, 0, 0}, {-1, 1, 0}}}}}}}});
    const viewer::Pickable pickable(model.set, {});
    for (const bool orthographic : {false, true}) {
        const Camera camera{{0, 0, 2}, {0, 0, 0}, {0, 1, 0}, 90, orthographic};  // the picture is 4 units high
        const auto pick_at = [&](double x, double y) { return pick(model, pickable, camera, Vec2(x, -y) / 4.0, 0.01); };
        EXPECT_EQ(pick_at(0.5, 0.5), (Selection{ObjectId{0}, 0}));
        EXPECT_EQ(pick_at(0.5, 0.98), (Selection{ObjectId{0}, 0, index(Side::v1)}));
        EXPECT_EQ(pick_at(-1.02, 0.3), (Selection{ObjectId{1}, 0}));
        EXPECT_EQ(pick_at(0.5, -0.5), Selection{});
        EXPECT_EQ(pick_handle(marks_of(model, pick_at(0.5, 0.5)).handles, camera, {0.25, 0}, 0.01).value().point.number,
                  2U);
        EXPECT_TRUE(pickable.hides(camera, {0.5, 0.5, -1}));
        EXPECT_EQ(pickable.hides(camera, {1.2, 0.5, -1}), !orthographic);
        Selection boxed;
        select_in_box(model, camera, {-0.3, -0.2}, {0.1, -0.3}, boxed);
        EXPECT_THAT(moved_points(model, boxed), testing::ElementsAre(Vec3(-1, 1, 0), Vec3(0, 1, 0)));
    }
}

TEST(Selecting, ItStaysInPlaceWhenPatchesAreSplit) {
    const Model whole = samples::compile(scene_of(samples::torus(4, 4)));
    const Model split = viewer::edited(whole, [](Scene& scene) { require(insert_knot(scene, ObjectId{})); });
    const Selection corner{.object = ObjectId{}, .piece = 9, .points = {{ObjectId{}, std::size_t{9} * 16}}};
    const Selection kept = carried_over(whole, split, corner);
    EXPECT_EQ(kept.piece.value() / 4, 9U);
    EXPECT_EQ(moved_points(split, kept), moved_points(whole, corner));
    EXPECT_EQ(carried_over(split, whole, kept).piece, 9U);
}

TEST(CageEdits, EachChangesTheVolumeOfACubeAsItShould) {
    Cage cube = samples::cube_cage();
    cube.texture_coordinates = {{0, 0}};
    cube.texture_corners.resize(24);
    cube.set_sharpness(cube.mesh.corners[0], cube.mesh.corners[1], 2);
    viewer::insert_edge_loop(cube, 0, 0);
    EXPECT_EQ(cube.mesh.face_ends.size(), 10U);
    EXPECT_EQ(cube.creases.size(), 2U);
    EXPECT_NEAR(volume_of(cube), 8, 1e-4);
    viewer::extrude_faces(cube, {0, 6}, 0.5, 1);  // both halves of one side, as one region
    EXPECT_EQ(cube.mesh.face_ends.size(), 16U);
    EXPECT_NEAR(volume_of(cube), 10, 1e-4);
    const std::span gone = cube.mesh.face(0);
    const Cage::Index vertex = gone[1];
    const Cage::Index before = gone[0];
    viewer::delete_faces(cube, {0});
    for (std::size_t k = 0; k < 60 && cube.mesh.face_ends.size() == 15; ++k) {
        if (cube.mesh.face(k / 4)[k % 4] == vertex && cube.mesh.face(k / 4)[(k + 1) % 4] == before) {
            viewer::fill_cage_hole(cube, k / 4, k % 4);
        }
    }
    EXPECT_NEAR(volume_of(cube), 10, 1e-4);
}

TEST(CageEdits, AMirroredHalfIsWeldedAndFollowsItsTwin) {
    Scene scene = scene_of(samples::cube_cage());
    EXPECT_THROW(viewer::mirror_objects(scene, {ObjectId{}}, Axis::x), std::runtime_error);
    require(apply_transform(scene.objects[0], glm::translate(Mat4(1), {1, 0, 0})));
    viewer::mirror_objects(scene, {ObjectId{}}, Axis::x);
    EXPECT_EQ(control_points(scene.objects[0]).size(), 12U);
    EXPECT_NEAR(volume_of(*cage_of(scene.objects[0])), 16, 1e-4);
    // The first face is now the one at x = 2.
    viewer::move_selection(scene, samples::compile(scene), {ObjectId{}, 0}, glm::translate(Mat4(1), {1, 0, 0}),
                           {Axis::x});
    EXPECT_NEAR(volume_of(*cage_of(scene.objects[0])), 24, 1e-4);
    viewer::duplicate_objects(scene, {ObjectId{}});
    EXPECT_GT(bounding_box(control_points(scene.objects[1])).min.x, 3);
}

TEST(CurveEdits, ARevolvedLineIsAnExactCone) {
    Scene scene = scene_of(Curves{{{{{0, 0, 0}, {1, 0, 2}}}}});
    viewer::revolve_curve(scene, samples::compile(scene), ObjectId{}, Axis::z, 360);
    const Surface surface(compile(scene), {});
    for (const PatchId id : surface.set().all()) {
        const Vec3 point = surface.evaluate(id, {0.3, 0.7}).position;
        EXPECT_NEAR(std::hypot(point.x, point.y), point.z / 2, 1e-14);
    }
    EXPECT_EQ(classify(surface).seams.size(), 4U);
}

TEST(CurveEdits, JoinedCurvesMeetAtTheirNearerEndsWithOneDerivative) {
    Scene scene{{{"a", Curves{{{{{3, 0, 0}, {2, 1, 0}, {1, 1, 0}, {0, 0, 0}}}}}},
                 {"b", InterpolatedCurve{{{9, 0, 0}, {6, 2, 0}, {4, 0, 1}}}}},
                {0.5, 0.5}};
    viewer::join_curves(scene, samples::compile(scene), ObjectId{0}, ObjectId{1}, Continuity::c1);
    ASSERT_EQ(scene.objects.size(), 1U);
    const Surface surface(compile(scene), scene.beta);
    const auto end = [&](PatchId id, double t) { return evaluate(surface.bezier_net(id), {t, 0}); };
    EXPECT_EQ(end(PatchId{1}, 0).position, Vec3(3, 0, 0));
    EXPECT_LT(glm::distance(end(PatchId{0}, 1).su, end(PatchId{1}, 0).su), 1e-12);
    EXPECT_EQ(end(PatchId{2}, 1).position, Vec3(9, 0, 0));
}

TEST(Judging, SectionsAndRangesOfATorusAreThoseOfItsRadii) {
    const Model model = samples::compile(scene_of(rational_torus()));
    const samples::Cut cut = samples::cut_through(Surface(model.set, {}), {Axis::z, 0.3});
    EXPECT_GT(cut.teeth.size(), 100U);
    for (const samples::Tooth& tooth : cut.teeth) {
        const Vec3 out(tooth.root.x, tooth.root.y, 0);
        EXPECT_NEAR(std::abs(glm::length(out) - 2), 0.4, 1e-5);
        EXPECT_LT(glm::distance(tooth.curvature, -out / glm::dot(out, out)), 1e-5);
    }
    // The mean curvature runs from (2 - 1 / 1.5) / 2 to (2 + 1 / 2.5) / 2.
    const Vec2 range = samples::automatic_range(model, vulkan::Shading::mean, {.eye = {0, -9, 9}});
    EXPECT_NEAR(range.x, 2.0 / 3, 0.05);
    EXPECT_NEAR(range.y, 1.2, 0.01);
}

TEST(Gallery, TheHalfCubeIsSmoothAndEverySceneHasItsThumbnail) {
    const SmoothnessReport report = classify(Surface(compile(samples::find_exhibit("gallery:half-cube")->make()), {}));
    EXPECT_THAT(report.seams, testing::AllOf(testing::SizeIs(3),
                                             testing::Each(testing::Field(&SeamReport::angle, testing::Lt(1e-9)))));
    for (const samples::Exhibit& exhibit : samples::gallery()) {
        EXPECT_TRUE(samples::asset(std::string("thumbnails/") + exhibit.name + ".png").starts_with("\x89PNG"))
            << exhibit.name;
    }
}

}  // namespace
}  // namespace camber::test
