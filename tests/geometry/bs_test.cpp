#include <gmock/gmock.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bs_model.hpp>
#include <camber/geometry/edit.hpp>
#include <numeric>

#include "gallery/shapes.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

/// The largest fourth difference along lines of slope 1 and -1, on and off the centre.
double fourth_difference(NetView net, Beta beta = {}) {
    Worst worst;
    for (const double slope : {1.0, -1.0}) {
        for (const double offset : {0.0, 0.2, -0.35}) {
            const auto at = [&](double t) { return defined_point(net, beta, {t, 0.5 + offset + slope * (t - 0.5)}); };
            worst.add(glm::length(at(0) - 4.0 * at(0.25) + 6.0 * at(0.5) - 4.0 * at(0.75) + at(1)));
        }
    }
    return worst.value;
}

double fourth_difference_in_diagonals(const Scene& scene) {
    const PatchSet set = compile(scene);
    Worst worst;
    for (const PatchId id : set.all()) {
        worst.add(fourth_difference(set.net(id)) / set.bounds().diagonal());
    }
    return worst.value;
}

std::size_t open_edges(const Scene& scene) {
    const Surface surface(compile(scene), scene.beta);
    return unmatched_edges(
        weld(surface.set(), cpu::tessellate(surface, require(Layout::create(surface, {Level{2}})))).triangles);
}

/// Eq. 18 of Skala and Ondracka, times the net.
double papers_conditions(NetView net) {
    constexpr std::array<std::array<double, 16>, 6> lambda{
        {{1, -3, 3, -1, -3, 9, -9, 3, 3, -9, 9, -3, -1, 3, -3, 1},
         {-6, 15, -12, 3, 15, -36, 27, -6, -12, 27, -18, 3, 3, -6, 3, 0},
         {15, -30, 18, -3, -30, 54, -27, 3, 18, -27, 9, 0, -3, 3, 0, 0},
         {-1, 3, -3, 1, 3, -9, 9, -3, -3, 9, -9, 3, 1, -3, 3, -1},
         {3, -12, 15, -6, -6, 27, -36, 15, 3, -18, 27, -12, 0, 3, -6, 3},
         {-3, 18, -30, 15, 3, -27, 54, -30, 0, 9, -27, 18, 0, 0, 3, -3}}};
    Worst worst;
    for (const auto& row : lambda) {
        worst.add(glm::length(std::inner_product(row.begin(), row.end(), net.points.begin(), Vec3(0))));
    }
    return worst.value;
}

TEST(BsPatch, ItsConditionsAreThoseOfThePaper) {
    Random random(41);
    for (int trial = 0; trial < 20; ++trial) {
        const Net net = bumpy_net(bicubic, random);
        EXPECT_GT(papers_conditions(net), 1e-2);
        EXPECT_GT(distance_from_bs(net), 1e-3);
        EXPECT_THAT(error_of(BsPatch::from_boundary(net)), HasSubstr("not that of a BS-patch"));
        const BsPatch patch = BsPatch::nearest(net);
        EXPECT_LT(papers_conditions(patch.net()), 1e-13);
        EXPECT_EQ(require(BsPatch::from_boundary(patch.net())), patch);
        EXPECT_EQ(to_hermite(patch.net()).corners, to_hermite(net).corners);
        EXPECT_LT(fourth_difference(patch.net(), {0.7, 0.7}), 1e-13);
        EXPECT_GT(fourth_difference(patch.net(), {0.7, 0}), 1e-6);
    }
}

TEST(BsPatch, HermiteDataAreTheDerivativesAtTheCorners) {
    Random random(42);
    const Net net = bumpy_net(bicubic, random);
    const Hermite hermite = to_hermite(net);
    for (std::size_t k = 0; k < 4; ++k) {
        const SurfacePoint point = evaluate(net, Vec2(k >> 1U, k & 1U));
        EXPECT_LT(largest_gap(std::array{hermite.corners[k], hermite.su[k], hermite.sv[k], hermite.twists[k]},
                              std::array{point.position, point.su, point.sv, point.suv}),
                  1e-13);
    }
    EXPECT_LT(largest_gap(to_bezier(hermite).points(), net.points()), 1e-14);
}

TEST(BsPatch, TwistParametersAreThoseOfTheHsPatch) {
    Random random(43);
    Hermite hermite = to_hermite(bumpy_net(bicubic, random));
    hermite.corners[3] += Vec3(0.3, 0.2, 0.4);
    const TwistParameters wanted{{0.2, 0.5, 0.9}, {0.7, 0.1, 0.4}};
    const BsPatch patch = BsPatch::from_hermite(hermite, wanted);
    const Vec3 unit = 2.0 * (hermite.corners[0] - hermite.corners[1] - hermite.corners[2] + hermite.corners[3]);
    EXPECT_LT(papers_conditions(patch.net()), 1e-12);
    EXPECT_LT(
        largest_gap(to_hermite(patch.net()).twists, std::array{unit * (1.0 - wanted.alpha), unit * (1.0 - wanted.beta),
                                                               unit * wanted.beta, unit * wanted.alpha}),
        1e-12);
    EXPECT_LT(glm::distance(patch.twist_parameters().beta, wanted.beta), 1e-12);
}

TEST(BsPatch, AParallelogramWorksThoughItsParametersAreUndefined) {
    Random random(44);
    Hermite hermite = to_hermite(bumpy_net(bicubic, random));
    hermite.corners = {Vec3(0), Vec3(0, 1, 0), Vec3(1, 0.5, 0), Vec3(1, 1.5, 0)};
    const BsPatch patch = BsPatch::from_hermite(hermite);
    EXPECT_LT(fourth_difference(patch.net()), 1e-13);
    EXPECT_TRUE(std::isnan(patch.twist_parameters().alpha.x));
}

TEST(BsPatch, DiagonalsLieOnThePatch) {
    Random random(45);
    const Net general = bumpy_net(bicubic, random);
    for (const auto& [net, size] : {std::pair{general, 7U}, {BsPatch::nearest(general).net(), 4U}}) {
        const auto [rising, falling] = diagonals(net);
        EXPECT_EQ(rising.size(), size);
        EXPECT_LT(glm::distance(defined_point(rising, 0, 0.3), defined_point(net, {}, {0.3, 0.3})), 1e-13);
        EXPECT_LT(glm::distance(defined_point(falling, 0, 0.3), defined_point(net, {}, {0.3, 0.7})), 1e-13);
    }
}

TEST(BsModel, ClosedModelsStayClosedAndASecondConversionChangesNothing) {
    Random random(46);
    for (const Scene& scene :
         {scene_of(scrambled(ball(), random)), scene_of(scrambled(samples::torus(5, 4), random))}) {
        const Scene converted = require(convert_to_bs(scene, 1)).scene;
        EXPECT_GT(fourth_difference_in_diagonals(scene), 1e-4);
        EXPECT_LT(fourth_difference_in_diagonals(converted), 1e-10);
        EXPECT_EQ(open_edges(converted), 0U);
        EXPECT_TRUE(require(convert_to_bs(converted)).scene == converted);
        EXPECT_LT(require(convert_to_bs(require(split_into_bicubics(converted, 0)))).largest_move, 1e-12);
    }
}

TEST(BsModel, TheTeapotMovesLittleAndCreasesLessThanUnderLeastNorm) {
    CAMBER_NEEDS_DATA();
    const Scene teapot = read_data("patches/teapot");
    EXPECT_GT(fourth_difference_in_diagonals(teapot), 1e-3);
    constexpr std::array least_norm_creases{160.0, 47.0, 6.0, 1.6};
    for (std::size_t rounds = 0; rounds < 4; ++rounds) {
        EXPECT_LT(require(convert_to_bs(teapot, rounds)).largest_crease, least_norm_creases[rounds]);
    }
    const BsConversion conversion = require(convert_to_bs(teapot, 2));
    const Scene split = require(split_into_bicubics(teapot, 2));
    Worst move;
    for (std::size_t patch = 0; patch < 512; ++patch) {
        for (const Vec2 uv : {Vec2(0.5), Vec2(0.25, 0), Vec2(0.75, 0.25), Vec2(1, 0.75)}) {
            move.add(defined_point(*net_of(split.objects[0], patch), {}, uv),
                     defined_point(*net_of(conversion.scene.objects[0], patch), {}, uv));
        }
    }
    EXPECT_LE(move.value, conversion.largest_move * (1 + 1e-9));
    EXPECT_LT(conversion.largest_move, 5e-4 * compile(teapot).bounds().diagonal());
    EXPECT_LT(fourth_difference_in_diagonals(conversion.scene), 1e-10);
    EXPECT_LE(open_edges(conversion.scene), open_edges(split));
}

TEST(BsModel, LowerDegreesAreElevatedAndOthersRefusedByName) {
    Random random(47);
    EXPECT_LT(fourth_difference_in_diagonals(require(convert_to_bs(scene_of(bumpy_net({2, 1}, random)))).scene), 1e-12);
    EXPECT_THAT(error_of(convert_to_bs(scene_of(bumpy_net({4, 3}, random)))),
                HasSubstr("patch 0 of \"test\" is of degrees 4 x 3"));
    EXPECT_THAT(error_of(convert_to_bs(scene_of(rational_torus()))), HasSubstr("rational"));
    EXPECT_THAT(error_of(convert_to_bs(pillbox())), HasSubstr("\"lid\" is multi-sided"));
}

TEST(BsModel, DraggingAnyPointKeepsItBsAndClosed) {
    Random random(48);
    Scene scene = require(convert_to_bs(scene_of(scrambled(samples::torus(6, 5), random)))).scene;
    for (std::size_t point = 0; point < 40; ++point) {
        const Vec3 from = control_points(scene.objects[0])[point];
        const Vec3 to = from + 0.1 * random.point();
        require(move_point(scene, from, to));
        EXPECT_LT(glm::distance(control_points(scene.objects[0])[point], to), 1e-10);
    }
    EXPECT_LT(fourth_difference_in_diagonals(scene), 1e-10);
    EXPECT_EQ(open_edges(scene), 0U);
}

}  // namespace
}  // namespace camber::test
