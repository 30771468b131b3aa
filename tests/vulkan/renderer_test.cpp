#include <gmock/gmock.h>

#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/pictures.hpp"
#include "tests/vulkan/watched_device.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

class Renderer : public GpuTest {
protected:
    void expect_beta_uploads_nothing(const Scene& scene) {
        for (const Backend backend : {Backend::tessellation, Backend::compute}) {
            WatchedRenderer renderer(gpu, compile(scene));
            vulkan::Request request{.backend = backend, .style = {.control_net = true}};
            EXPECT_GE(require(renderer.frame(request)).copied_bytes, compile(scene).points().size() * sizeof(Float3));
            const Image slack = renderer.picture();
            for (const double beta : {0.5, 2.0, 50.0}) {
                request.beta = {beta, beta};
                const Calls calls = require(renderer.frame(request));
                EXPECT_EQ(calls.copied_bytes, 0U);
                EXPECT_LT(calls.updated_bytes, 512U) << "only the uniform";
                EXPECT_EQ(calls.allocations, 0U);
            }
            EXPECT_GT(share_that_differs(renderer.picture(), slack), 0.02);
            EXPECT_EQ(require(renderer.frame(request)).dispatches, 0U) << "nothing has changed";
        }
    }
};

TEST_F(Renderer, ChangingBetaUploadsNoControlPoints) {
    expect_beta_uploads_nothing(scene_of(samples::torus(4, 4)));
    expect_beta_uploads_nothing(scene_of(ring_of_mixed_degrees(4)));
}

TEST_F(Renderer, ChangingTheBetaOfAnInterpolantUploadsNoControlPoints) {
    for (const Tension tension : {Tension::fixed, Tension::smooth, Tension::refit}) {
        expect_beta_uploads_nothing(scene_of(InterpolatedGrid{samples::elliptic_torus(5, 4), tension}));
        expect_beta_uploads_nothing(scene_of(InterpolatedCurve{samples::elliptic_torus(5, 4).points, true, tension}));
    }
}

TEST_F(Renderer, MovingAPointUploadsOnlyThatPoint) {
    Patches shape = samples::torus(4, 4);
    WatchedRenderer renderer(gpu, compile(scene_of(shape)));
    require(renderer.frame({.backend = Backend::compute}));
    const Image before = renderer.picture();
    shape.patches[12].net(1, 1) *= 0.5;
    renderer.update(compile(scene_of(shape)));
    EXPECT_EQ(require(renderer.frame({.backend = Backend::compute})).copied_bytes, sizeof(Float3));
    EXPECT_GT(share_that_differs(renderer.picture(), before), 0.002);

    renderer.update(compile(scene_of(ball())));
    EXPECT_GE(require(renderer.frame({})).copied_bytes, sizeof(Float3) * 8 * 16);
}

TEST_F(Renderer, WithoutOptionalFeaturesItFallsBackToComputeAndTheRestIsRefusedByName) {
    const PatchSet set = compile(scene_of(ball()));
    WatchedRenderer full(gpu, set);
    WatchedRenderer bare(gpu, set, {});
    EXPECT_THAT(error_of(bare.frame({.backend = Backend::compute, .style = {.wireframe = true}})),
                HasSubstr("fillModeNonSolid"));
    require(bare.frame({.backend = Backend::tessellation}));
    require(full.frame({.backend = Backend::compute}));
    EXPECT_EQ(share_that_differs(bare.picture(), full.picture(), 0), 0);
}

TEST_F(Renderer, BadRequestsAreRefusedAndTheNextFrameIsWhole) {
    WatchedRenderer renderer(gpu, compile(scene_of(ball())));
    EXPECT_THAT(error_of(renderer.frame({.beta = {-1, 0}})), HasSubstr("0 or more"));
    EXPECT_THAT(error_of(renderer.frame({.sampling = {Level{0}}})), HasSubstr("level 0"));
    EXPECT_THAT(error_of(renderer.frame({.backend = Backend::cpu})), HasSubstr("cpu_mesh"));
    require(renderer.frame({}));
    EXPECT_GT(share_other_than(renderer.picture(), magenta), 0.3);
}

TEST_F(Renderer, ALargeModelKeepsNoNetsUntilItHasTension) {
    Scene scene = scene_of(samples::torus(160, 160));
    headless::Studio studio = require(headless::Studio::create(gpu, compile(scene)));
    std::vector<std::uint64_t> bytes;
    for (const Beta beta : {Beta{}, Beta{50, 50}, Beta{}}) {
        scene.beta = beta;
        const vulkan::Request request{beta, {Level{2}}, Backend::compute};
        PatchMesh mesh = require(studio.read_mesh(request));
        mesh.positions.resize(900);
        EXPECT_LT(error_of_mesh(scene, mesh).position, 1e-7) << beta.u;
        bytes.push_back(require(studio.prepare(request)).statistics.device_bytes);
    }
    EXPECT_NEAR(static_cast<double>(bytes[1] - bytes[0]), sizeof(Float3) * 160 * 160 * 16, 4096);
}

TEST_F(Renderer, InstancesWhoseNetsOutgrowOneBufferAreStillDrawn) {
    const PatchSet set = compile(scene_of(samples::torus(8, 8)));
    const std::size_t count = 1 + gpu.info().limits.maxStorageBufferRange / (set.points().size() * sizeof(Float3));
    std::vector<vulkan::Instance> instances(std::min<std::size_t>(count, 12000));
    instances[1].beta = {1, 1};
    headless::Studio studio = require(headless::Studio::create(gpu, set));
    const vulkan::Request request{.sampling = {Level{1}}, .instances = instances};
    EXPECT_EQ(require(studio.prepare(request)).tally.triangles, instances.size() * 64 * 2);
}

TEST_F(Renderer, AnEmptySceneDrawsNothing) {
    for (const Backend backend : {Backend::tessellation, Backend::compute, Backend::cpu}) {
        EXPECT_EQ(share_other_than(render({}, {.backend = backend}), magenta), 0);
    }
}

}  // namespace
}  // namespace camber::test
