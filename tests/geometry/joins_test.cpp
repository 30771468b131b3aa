#include <gmock/gmock.h>

#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <camber/geometry/joins.hpp>
#include <camber/geometry/refine.hpp>
#include <camber/geometry/smoothness.hpp>
#include <numbers>

#include "gallery/exhibits.hpp"
#include "gallery/gallery.hpp"
#include "gallery/shapes.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

constexpr ObjectId first_object{};

/// Of each join: the largest sine between the normals, and how far the derivatives are from their ratio.
Vec2 join_errors(const Scene& scene) {
    const Surface surface(compile(scene), scene.beta);
    Worst normals;
    Worst derivatives;
    const auto at = [&](NetSide side, double t) {
        const bool at_one = side.side == Side::u1 || side.side == Side::v1;
        const SurfacePoint p = surface.evaluate(static_cast<PatchId>(side.patch),
                                                runs_along_u(side.side) ? Vec2(t, at_one) : Vec2(at_one, t));
        return std::array{p.normal, (runs_along_u(side.side) ? p.sv : p.su) * (at_one ? 1.0 : -1.0), p.position};
    };
    for (const Join& join : std::get<Patches>(scene.objects[0].shape).joins) {
        for (const double t : {0.0, 0.3, 0.8, 1.0}) {
            const std::array a = at(join.first, t);
            const std::array b = at(join.second, join.reversed ? 1 - t : t);
            normals.add(glm::length(glm::cross(a[0], b[0])) + glm::distance(a[2], b[2]));
            derivatives.add(join.ratio * a[1], -b[1]);
        }
    }
    return {normals.value, derivatives.value};
}

void expect_joins_hold(const Scene& scene, std::size_t count) {
    EXPECT_EQ(std::get<Patches>(scene.objects[0].shape).joins.size(), count);
    EXPECT_LT(join_errors(scene).x, 1e-10);
    EXPECT_LT(join_errors(scene).y, 1e-10);
}

TEST(Joins, ExtensionsAndCornersAreSmoothAtAnyRatioAndBeta) {
    Random random(51);
    for (std::size_t trial = 0; trial < 16; ++trial) {
        const Vec2 ratios = trial < 4 ? Vec2(1) : Vec2(random.between(0.3, 3), random.between(0.3, 3));
        const Scene single = scene_of(bumpy_net({3, 2 + trial % 3}, random), trial % 2 == 0 ? Beta{} : Beta{0.4, 0.1});
        Scene extended = single;
        require(extend(extended, first_object, {0, all_sides[trial % 4]}, ratios.x));
        expect_joins_hold(extended, 1);
        Scene completed = single;
        require(complete_corner(completed, first_object, 0, Vec2(trial & 1U, trial >> 1U & 1U), ratios));
        expect_joins_hold(completed, 4);
        EXPECT_EQ(classify(Surface(compile(completed), completed.beta)).seams.size(), 4U);
    }
}

TEST(Joins, TheConstructionDoesNotDependOnP) {
    Random random(52);
    const CornerPoints c{random.point(), random.point(), random.point(), random.point()};
    const double r = 1.7;
    const double q = 0.6;
    const Vec3 b = c.e + r * (c.e - c.a);
    const Vec3 f = c.s + r * (c.s - c.h);
    for (const double p : {2.0, -0.7, 0.4, 50.0, infinity}) {
        const CornerConstruction figure = require(construct_corner(c, r, q, p));
        EXPECT_LT(largest_gap(figure.inner, std::array{c.a, b, f + q * (f - b), c.h + q * (c.h - c.a)}), 1e-13);
        const Vec3 toward_p = std::isinf(p) ? c.e - c.s : c.s + p * (c.e - c.s) - c.h;
        EXPECT_LT(glm::length(glm::cross(figure.trapezoid[0] - figure.trapezoid[3], toward_p)), 1e-12)
            << "A'D' passes through P";
    }
}

TEST(Joins, TheyHoldWhilePointsAreDraggedAndPatchesRefined) {
    Random random(53);
    Scene scene = scene_of(bumpy_net(bicubic, random), {0.3, 0.2});
    require(complete_corner(scene, first_object, 0, {1, 1}, {0.7, 1.4}));
    for (std::size_t point = 0; point < 64; ++point) {
        const Vec3 from = control_points(scene.objects[0])[point];
        const Vec3 to = from + 0.02 * random.point();
        require(move_point(scene, from, to));
        EXPECT_LT(glm::distance(control_points(scene.objects[0])[point], to), 1e-13);
    }
    expect_joins_hold(scene, 4);
    scene.beta = {};
    EXPECT_GT(join_errors(scene).x, 1e-3);
    require(restore_joins(scene, first_object));
    require(elevate(scene, first_object));
    require(insert_knot(scene, first_object, 0.3));
    expect_joins_hold(scene, 8);
}

TEST(Joins, ACreaseIsMadeSmoothWhicheverWayItsPatchesRun) {
    Random random(54);
    Patches torus = samples::torus(4, 4);
    std::ranges::for_each(torus.patches, [&](TensorPatch& patch) { patch.net(1, 1) += 0.1 * random.point(); });
    Scene scene = scene_of(scrambled(torus, random));
    for (const Side side : all_sides) {
        require(make_smooth(scene, first_object, {5, side}, 1.0));
    }
    expect_joins_hold(scene, 4);
}

TEST(Joins, WhereTheyCannotBeBuiltNothingChanges) {
    const auto refusal = [](const Scene& before, const auto& change) {
        Scene scene = before;
        const std::string message = error_of(change(scene));
        return scene == before ? message : "changed";
    };
    Scene cube = samples::find_exhibit("gallery:half-cube")->make();
    require(elevate(cube, first_object, 0));
    EXPECT_THAT(refusal(cube, [](Scene& s) { return make_smooth(s, first_object, {0, Side::u0}); }),
                HasSubstr("3 patches meet"));
    const Scene four = samples::four_at_a_corner();
    EXPECT_THAT(refusal(four, [](Scene& s) { return complete_corner(s, first_object, 0, {1, 0}); }),
                HasSubstr("5 patches would meet"));
    EXPECT_THAT(refusal(four, [](Scene& s) { return extend(s, first_object, {0, Side::u1}); }),
                HasSubstr("has a neighbour"));
    EXPECT_THAT(refusal(four, [](Scene& s) { return extend(s, first_object, {0, Side::u0}, -1); }),
                HasSubstr("ratio is -1"));
    Random random(55);
    Net flat = bumpy_net(bicubic, random);
    flat(0, 1) = 2.0 * flat(0, 0) - flat(1, 0);
    EXPECT_THAT(refusal(scene_of(flat), [](Scene& s) { return complete_corner(s, first_object, 0, {0, 0}); }),
                HasSubstr("degenerates"));
}

TEST(Smoothness, SeamsOfEachKnownKind) {
    Random random(56);
    const Net net = bumpy_net(bicubic, random);
    const auto seam_of = [&](const Net& a, const Net& b) {
        return classify(Surface(compile(scene_of(scrambled(Patches{{{a}, {b}}}, random))), {})).seams.at(0);
    };
    std::array halves = require(subdivide(net, {}));
    EXPECT_EQ(seam_of(halves[0], halves[2]).smoothness, Smoothness::c2);
    halves[2](2, 1).z += 0.05;
    EXPECT_EQ(seam_of(halves[0], halves[2]).smoothness, Smoothness::c1);
    EXPECT_NEAR(seam_of(halves[0], halves[2]).ratio.value_or(0), 1, 1e-12);
    const std::array uneven = require(subdivide(net, {}, {0.25, 0.5}));
    EXPECT_EQ(seam_of(uneven[0], uneven[2]).smoothness, Smoothness::g1);
    EXPECT_NEAR(seam_of(uneven[0], uneven[2]).ratio.value_or(0), 3, 1e-12);

    const std::array<Vec3, 4> floor{{{-1, 0, 0}, {-1, 1, 0}, {0, 0, 0}, {0, 1, 0}}};
    const std::array<Vec3, 4> ramp{{{0, 0, 0}, {0, 1, 0}, {std::numbers::sqrt3, 0, 1}, {std::numbers::sqrt3, 1, 1}}};
    const SeamReport crease = seam_of(Net({{1, 1}, floor}), Net({{1, 1}, ramp}));
    EXPECT_EQ(crease.smoothness, Smoothness::c0);
    EXPECT_NEAR(crease.angle, 30, 1e-10);
    EXPECT_FALSE(crease.ratio);
}

TEST(Smoothness, CornersAndOtherFamilies) {
    const auto report_of = [](const Scene& scene) { return classify(Surface(compile(scene), {})); };
    const auto all_are = [](const auto& reports, Smoothness smoothness) {
        return !reports.empty() &&
               std::ranges::all_of(reports, [&](const auto& report) { return report.smoothness == smoothness; });
    };
    const SmoothnessReport spline = report_of(scene_of(InterpolatedGrid{samples::elliptic_torus(5, 4)}));
    EXPECT_EQ(spline.corners.size(), 20U);
    EXPECT_TRUE(all_are(spline.corners, Smoothness::c2));
    EXPECT_TRUE(all_are(report_of(scene_of(rational_torus())).seams, Smoothness::c1));
    EXPECT_THAT(report_of(samples::filled_gap()).seams,
                testing::Each(testing::Field(&SeamReport::angle, testing::Lt(1e-9))));
    Scene taut = scene_of(samples::torus(4, 4));
    taut.objects[0].beta = Beta{1, 1};
    EXPECT_TRUE(all_are(report_of(taut).corners, Smoothness::c0));
}

}  // namespace
}  // namespace camber::test
