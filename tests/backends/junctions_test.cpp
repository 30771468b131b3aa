// T-junctions on every back end.
#include <fmt/core.h>

#include <camber/geometry/refine.hpp>
#include <camber/io/read.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "bench/mesh_error.hpp"
#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/splitting.hpp"

namespace camber::test {
namespace {

class TJunctions : public EachBackendInStudio {
protected:
    /// At levels, at a tolerance and on screen; slack and taut.
    void expect_closed(const Scene& scene) {
        const PatchSet set = compile(scene);
        EXPECT_GT(set.junction_count(), 0U);
        const double tolerance = 1e-3 * set.bounds().diagonal();
        const vulkan::View view = canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 1), set.bounds());
        for (const Beta beta : {Beta{}, Beta{0.4, 1.5}}) {
            for (const Sampling& sampling : {Sampling{Level{1}},
                                             {Level{5}, Diagonal::cross},
                                             {Tolerance{tolerance}},
                                             {PixelError{0.6, Spacing::fractional}}}) {
                SCOPED_TRACE(
                    fmt::format("beta {}, density {}, {} patches", beta.u, sampling.density.index(), set.all().count));
                const PatchMesh mesh =
                    mesh_for(set, {.beta = beta, .sampling = sampling, .view = view, .culling = vulkan::Culling::none});
                EXPECT_TRUE(is_watertight(mesh));
                if (std::holds_alternative<Tolerance>(sampling.density)) {
                    EXPECT_TRUE(is_solid(weld(set, mesh)));
                    EXPECT_LE((samples::MeshUnderTest{set, beta, mesh}.error_in_space()), tolerance);
                }
            }
        }
    }

    Random random{31};
    headless::Canvas canvas = require(headless::Canvas::create(gpu, {{200, 200}}));
};

TEST_P(TJunctions, RandomSplitsAtSeveralDepthsStayClosed) {
    for (const int depth : {1, 2, 4}) {
        expect_closed(scene_of(scrambled(split_at_random(ball(), depth, random), random)));
        expect_closed(scene_of(scrambled(split_at_random(samples::torus(4, 3), depth, random), random)));
    }
}

TEST_P(TJunctions, RationalPatchesAndNeighboursOfOtherDegreesStayClosed) {
    expect_closed(scene_of(scrambled(split_at_random(rational_torus(), 2, random), random)));
    Patches shape = samples::torus(3, 3);
    shape.patches[4].beta = Beta{3, 0.1};
    for (const Net& part : require(subdivide(shape.patches.back().net, {}, {0.3, 0.6}))) {
        shape.patches.insert(shape.patches.begin(), {require(elevate(part, {}, {5, 5}))});
    }
    shape.patches.pop_back();
    expect_closed(scene_of(shape));
}

TEST_P(TJunctions, BSplineSurfacesWithDifferentKnotsMeet) {
    // Two sheets over the unit square, each the graph of +-u(1 - u)v(1 - v), in the polar form of its own knots.
    std::string text = "cstype bspline\ndeg 2 2\n";
    for (const auto& [sign, a, b] : {std::tuple{1, 0.25, 0.5}, {-1, 0.375, 0.75}}) {
        const std::array knots{0.0, 0.0, a, b, 1.0, 1.0};
        const auto line = [&](std::size_t i) { return (knots[i] + knots[i + 1]) / 2; };
        const auto arch = [&](std::size_t i) { return line(i) - knots[i] * knots[i + 1]; };
        std::string indices;
        for (std::size_t k = 0; k < 25; ++k) {
            text += fmt::format("v {} {} {}\n", line(k % 5), line(k / 5),
                                8 * sign * arch(k % 5) * arch(k / 5) + arch(k % 5) - arch(k / 5));
            indices += fmt::format(" -{}", 25 - k);
        }
        text += fmt::format("surf 0 1 0 1{0}\nparm u 0 0 0 {1} {2} 1 1 1\nparm v 0 0 0 {1} {2} 1 1 1\nend\n", indices,
                            a, b);
    }
    const Scene scene = require(io::parse_scene(text, "cushion.obj")).scene;
    EXPECT_EQ(compile(scene).junction_count(), 4U * 4U);
    expect_closed(scene);
}

TEST_P(TJunctions, VerticesLieOnTheSurfaceWhateverTheBuffersAndTheLevel) {
    Scene scene = scene_of(scrambled(split_at_random(samples::torus(4, 3), 2, random), random), {0.4, infinity});
    scene.seam_tolerance = 0;  // two cuts fall within the default of each other, and closing that gap moves vertices
    const PatchMesh mesh = tessellate(scene, GetParam(), {Level{3}}, {.max_buffer_size = 16000});
    EXPECT_TRUE(is_watertight(mesh));
    EXPECT_LT(error_of_mesh(scene, mesh).position, 1e-6);
    EXPECT_LT(error_of_mesh(scene, mesh).normal, 1e-3);
    EXPECT_TRUE(is_watertight(mesh_for(compile(scene_of(split_at_random(ball(), 1, random))),
                                       {.beta = {0.3, 0.3}, .sampling = {Level{70}}})));
}

TEST_P(TJunctions, FromInsideNoBackgroundShows) {
    Scene scene = scene_of(scrambled(split_at_random(ball(), 3, random), random), {0.4, 0.4});
    scene.camera = {.eye = {0.3, 0.1, 0.6}, .target = {1, 1, 0.7}, .fov_degrees = 110};
    for (const Sampling& sampling : {Sampling{Level{3}}, {PixelError{4}}}) {
        const Image picture =
            render(scene, {.sampling = sampling, .backend = GetParam(), .style = {.shading = vulkan::Shading::plain}});
        EXPECT_EQ(share_other_than(picture, picture.at(0, 0)), 0);
        EXPECT_NE(picture.at(0, 0), magenta);
    }
}

CAMBER_FOR_EACH_BACKEND(TJunctions);

using TJunctionsOnDevice = GpuTest;

TEST_F(TJunctionsOnDevice, InstancesWithBetasOfTheirOwnStayClosedWithinABudget) {
    Random random(8);
    const PatchSet set = compile(scene_of(split_at_random(ball(), 2, random)));
    const std::array instances{vulkan::Instance{Mat4(1), {0.2, 0.2}},
                               vulkan::Instance{glm::translate(Mat4(1), Vec3(3, 0, 0)), {4, 0}}};
    vulkan::Request request{.sampling = {Tolerance{0.003}}, .backend = Backend::compute, .instances = instances};
    const PatchMesh mesh = require(require(headless::Studio::create(gpu, set)).read_mesh(request));
    EXPECT_TRUE(is_watertight(mesh));
    EXPECT_LE((samples::MeshUnderTest{set, {}, mesh, instances}.error_in_space()), 0.003);

    const headless::Canvas canvas = require(headless::Canvas::create(gpu, {{200, 200}}));
    request.view = canvas.view({.eye = {0.3, 0.1, 0.6}, .target = {1, 1, 0.7}, .fov_degrees = 110}, set.bounds());
    request.sampling = {Tolerance{1e-5}};
    request.style.shading = vulkan::Shading::plain;
    headless::Studio tight = require(headless::Studio::create(gpu, set, {.triangle_budget = 5000}));
    EXPECT_LT(require(tight.render(request, canvas, {1, 0, 1})).tally.level_scale, 0.5);
    const Image picture = require(canvas.read(gpu));
    EXPECT_EQ(share_other_than(picture, picture.at(0, 0)), 0);
    EXPECT_NE(picture.at(0, 0), magenta);
}

}  // namespace
}  // namespace camber::test
