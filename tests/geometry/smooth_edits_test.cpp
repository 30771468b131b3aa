// Drags that keep seams smooth, and holes that are filled smoothly. classify() and the evaluator are the judges.
#include <gmock/gmock.h>
#include <algorithm>

#include <camber/geometry/edit.hpp>
#include <camber/geometry/queries.hpp>

#include "gallery/exhibits.hpp"
#include "gallery/load.hpp"
#include "gallery/shapes.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/splitting.hpp"

namespace camber::test {
namespace {

std::vector<Smoothness> seams_of(const Scene& scene) {
    std::vector<Smoothness> all;
    for (const SeamReport& seam : classify(Surface(compile_roughly(scene), scene.beta)).seams) {
        all.push_back(seam.smoothness);
    }
    return all;
}

Polygon all_points(const Scene& scene) {
    Polygon all;
    std::ranges::for_each(scene.objects, [&](const Object& object) {
        std::ranges::copy(control_points(object), std::back_inserter(all));
    });
    return all;
}

/// Returns the largest share of the points that one drag moved visibly.
double expect_smooth_drags(Scene scene, int count) {
    Random random(19);
    const std::vector<Smoothness> before = seams_of(scene);
    const double step = 0.01 * compile_roughly(scene).bounds().diagonal();
    double widest = 0;
    for (int k = 0; k < count; ++k) {
        const Polygon points = all_points(scene);
        const std::size_t held = random.below(points.size());
        const Drag drag{points[held], points[held] + step * glm::normalize(random.point())};
        EXPECT_EQ(error_of(drag_points(scene, compile_roughly(scene), {&drag, 1})), "no error")
            << points.size() << " points";
        const Polygon moved = all_points(scene);
        EXPECT_LT(glm::distance(moved[held], drag.to), 1e-12);
        EXPECT_LT(largest_gap(points, moved), 4 * step);
        double share = 0;
        for (std::size_t point = 0; point < points.size(); ++point) {
            share +=
                glm::distance(points[point], moved[point]) > 0.1 * step ? 1.0 / static_cast<double>(points.size()) : 0;
        }
        widest = std::max(widest, share);
    }
    EXPECT_THAT(seams_of(scene), testing::Pointwise(testing::Ge(), before));
    return widest;
}

TEST(SmoothDrags, ThePitcherStaysC2AndMostOfItStaysPut) {
    EXPECT_LT(expect_smooth_drags(samples::load({{"gallery:pitcher"}}).scene, 40), 0.2);
}

TEST(SmoothDrags, RealModelsAreFollowedSmoothly) {
    CAMBER_NEEDS_DATA();
    EXPECT_LT(expect_smooth_drags(read_data("multisided/models/teaser"), 25), 0.3);
    EXPECT_LT(expect_smooth_drags(read_data("patches/teapot.bpt"), 12), 0.5);
}

TEST(SmoothDrags, EveryKindOfSeamIsKept) {
    Random random(4);
    expect_smooth_drags(samples::filled_gap(), 4);
    expect_smooth_drags(pillbox(), 3);
    expect_smooth_drags(scene_of(rational_torus()), 4);
    expect_smooth_drags(scene_of(scrambled(ring_of_mixed_degrees(4), random)), 4);
    expect_smooth_drags(scene_of(split_at_random(samples::torus(4, 3), 1, random)), 4);
}

TEST(SmoothDrags, WithoutSmoothnessOnlyThePointMovesAndTheSeamsCrease) {
    Scene scene = scene_of(samples::torus(4, 4));
    const Polygon before = all_points(scene);
    require(drag_points(scene, compile(scene), {{{before[5], before[5] + 0.3}}}, Smoothness::c0));
    EXPECT_EQ(std::ranges::count(seams_of(scene), Smoothness::c0), 2);
    Polygon expected = before;
    expected[5] += 0.3;
    EXPECT_LT(largest_gap(all_points(scene), expected), 1e-14);
}

TEST(SmoothDrags, AJointOfACurveKeepsItsTangent) {
    Scene scene = scene_of(Curves{{{{{0, 1, 0}, {1, 0, 0}, {2, 0, 0}}}, {{{2, 0, 0}, {4, 0, 0}, {5, 7, 0}}}}});
    require(drag_points(scene, compile(scene), {{{{1, 0, 0}, {1, 1, 0}}}}));
    const Polygon p = all_points(scene);
    EXPECT_EQ(p[1], Vec3(1, 1, 0));
    EXPECT_LT(glm::distance(p[4] - p[3], 2.0 * (p[2] - p[1])), 1e-9);
}

/// Fills the first hole, and returns the patch's number.
PatchId fill_first_hole(Scene& scene, std::size_t rows) {
    const PatchSet set = compile(scene);
    const PatchSide side = std::ranges::find_if(set.seams(), [](const Seam& seam) {
                               return seam.side_count == 1 && !seam.collapsed;
                           })->sides[0];
    scene.objects.push_back({"fill", require(fill_hole(scene, set, side, rows))});
    return static_cast<PatchId>(set.all().count);
}

double mean_curvature_of(const SurfacePoint& p) {
    const glm::dmat2 first(glm::dot(p.su, p.su), glm::dot(p.su, p.sv), glm::dot(p.su, p.sv), glm::dot(p.sv, p.sv));
    const glm::dmat2 shape = glm::inverse(first) * glm::dmat2(glm::dot(p.suu, p.normal), glm::dot(p.suv, p.normal),
                                                              glm::dot(p.suv, p.normal), glm::dot(p.svv, p.normal));
    return std::abs(shape[0][0] + shape[1][1]) / 2;
}

TEST(FillHole, HolesOfOneTwoAndThreePatchesCloseSmoothly) {
    Random random(8);
    for (const std::vector<std::ptrdiff_t>& gone : {std::vector<std::ptrdiff_t>{9}, {10, 9}, {17, 10, 9}}) {
        for (const std::size_t rows : {2U, 3U}) {
            Patches ring = samples::torus(12, 8);
            std::ranges::for_each(gone, [&](std::ptrdiff_t k) { ring.patches.erase(ring.patches.begin() + k); });
            Scene scene = scene_of(scrambled(ring, random));
            fill_first_hole(scene, rows);
            const PatchSet set = compile_roughly(scene);
            EXPECT_THAT(set.seams(), testing::Each(testing::Field(&Seam::side_count, 2U))) << gone.size();
            EXPECT_THAT(seams_of(scene), testing::Each(testing::Ge(Smoothness::g1))) << gone.size();
        }
    }
}

TEST(FillHole, WithThreeRowsTheCurvatureIsThatOfTheNeighbours) {
    Scene scene = samples::filled_gap();
    scene.objects.pop_back();
    // The collar's outer sides are open too; the hole is at u = 0 of its first patch.
    const Surface collar(compile(scene), {});
    const auto jump_with = [&](std::size_t rows) {
        Scene filled = scene;
        filled.objects.push_back({"fill", require(fill_hole(scene, collar.set(), {PatchId{}, Side::u0}, rows))});
        const Surface surface(compile(filled), {});
        const SurfacePoint rim = collar.evaluate(PatchId{}, {0, 0.4});
        const SurfaceHit near = *SurfaceIndex(surface).closest_point(rim.position - 1e-3 * rim.su);
        EXPECT_EQ(index(near.patch), collar.set().all().count);
        return std::abs(mean_curvature_of(surface.evaluate(near.patch, near.uv)) - mean_curvature_of(rim));
    };
    EXPECT_LT(jump_with(3), 0.05 * jump_with(2));
}

TEST(FillHole, WhatCannotBeFilledIsNamed) {
    Patches ring = rational_torus();
    const Scene closed = scene_of(ring);
    EXPECT_THAT(error_of(fill_hole(closed, compile(closed), {})), testing::HasSubstr("no open side"));
    ring.patches.resize(1);
    EXPECT_THAT(error_of(fill_hole(scene_of(ring), compile(scene_of(ring)), {})), testing::HasSubstr("is rational"));
}

}  // namespace
}  // namespace camber::test
