// The host's own pipeline state, views and memory. The model is a flat square that fills the picture at depth 1/2.
#include <gmock/gmock.h>
#include <algorithm>

#include <camber/glsl/compile.hpp>
#include <set>
#include <thread>

#include "gallery/shapes.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/pictures.hpp"
#include "tests/vulkan/host_pass.hpp"
#include "tests/vulkan/shadow_map.hpp"
#include "tests/vulkan/watched_device.hpp"

namespace camber::test {
namespace {

using testing::ElementsAre;
using vulkan::Prepared;

/// It has names of its own that the plain include takes.
constexpr std::string_view two_outputs = R"(#version 450
#define CAMBER_PUSH_CONSTANTS vec4 tint;
#include "camber/prefixed_material.glsl"
layout(location = 0) out vec4 frame;
layout(location = 1) out vec4 instance;
void main() {
    CamberExactPoint patches = camber_exact_point();
    frame = tint;
    instance = vec4(camber_instance_data() / 255.0, camber_surface_uv.x, abs(patches.normal.z));
})";

class InAnEngine : public EachBackend {
protected:
    static PatchSet square() {
        const std::array<Vec3, 4> corners{{{-1, -1, 0.5}, {-1, 1, 0.5}, {1, -1, 0.5}, {1, 1, 0.5}}};
        return compile(scene_of(Net(NetView{{1, 1}, corners})));
    }

    vulkan::MaterialId material(std::string_view source, std::uint32_t bytes) {
        return require(
            renderer.add_material({require(glsl::compile_material(source, "m.frag")), VK_NULL_HANDLE, bytes}));
    }

    vulkan::Request request() {
        return {.sampling = {Level{2}},
                .backend = GetParam(),
                .view = {.viewport = {0, 0, HostPass::size, HostPass::size, 0, 1}},
                .material = tinted};
    }

    /// `draws` runs within the pass.
    void frame(const vulkan::Request& wanted, const std::function<void()>& draws) {
        frame(wanted, pass, VK_SUBPASS_CONTENTS_INLINE, draws);
    }

    void frame(const vulkan::Request& wanted, const HostPass& in, VkSubpassContents contents,
               const std::function<void()>& draws) {
        renderer.begin_frame(vulkan::FrameIndex{frames++});
        require(gpu.run([&](VkCommandBuffer buffer) {
            commands = buffer;
            prepared = require(renderer.prepare(commands, model, wanted));
            vulkan::View shifted = wanted.view;
            shifted.view_from_model[3].x = 1;
            from_the_side = require(renderer.prepare_view(commands, prepared, shifted));
            in.begin(commands, contents);
            draws();
            in.end(commands);
            return Result<void>();
        }));
    }

    void draw(const vulkan::Target& state, std::array<float, 4> tint, vulkan::DrawOptions options = {}) {
        options.push_constants = std::as_bytes(std::span(tint));
        require(renderer.draw_with(commands, prepared, state, options));
    }

    HostPass pass{gpu};
    vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
    vulkan::ModelId model = require(renderer.add_model(square()));
    vulkan::MaterialId tinted = material(two_outputs, 16);
    VkCommandBuffer commands{};
    Prepared prepared{};
    Prepared from_the_side{};
    std::uint64_t frames = 0;
};

constexpr VkRect2D left_half{{}, {HostPass::size / 2, HostPass::size}};

TEST_P(InAnEngine, AMaterialFillsTwoAttachmentsFromItsConstantsAndItsInstance) {
    vulkan::Request wanted = request();
    const std::array instances{vulkan::Instance{.data = {7, 9}}};
    wanted.instances = instances;
    frame(wanted, [&] {
        draw(pass.target(), {0.2F, 0.4F, 0.6F, 1});
        EXPECT_THAT(error_of(renderer.draw(commands, prepared, pass.target())), testing::HasSubstr("takes 16 bytes"));
    });
    EXPECT_THAT(pass.pixel(0, 3, 5), ElementsAre(51, 102, 153, 255));
    EXPECT_THAT(pass.pixel(1, 3, 5), ElementsAre(7, 9, 56, 255));  // u is 3.5 / 16
}

TEST_P(InAnEngine, BlendingScissorAndStencilAreTheHosts) {
    vulkan::Target marking = pass.target();
    marking.stencil = {.on_pass = VK_STENCIL_OP_REPLACE};
    vulkan::Target adding = pass.target();
    adding.blends.fill({.destination = VK_BLEND_FACTOR_ONE});
    adding.stencil = {.compare = VK_COMPARE_OP_EQUAL};
    frame(request(), [&] {
        draw(marking, {0.2F, 0, 0, 1}, {.scissor = left_half, .stencil_reference = 5});
        draw(adding, {0.4F, 0.2F, 0, 1}, {.stencil_reference = 5});
    });
    EXPECT_THAT(pass.pixel(0, 7, 0), ElementsAre(153, 51, 0, 255));
    EXPECT_THAT(pass.pixel(0, 8, 0), ElementsAre(0, 0, 0, 0));
}

TEST_P(InAnEngine, DepthBiasTestWritesAndCullingAreTheHosts) {
    const auto red_after = [&](const auto& change_first, const auto& change_second) {
        std::array states{pass.target(), pass.target()};
        states[1].depth_compare = VK_COMPARE_OP_LESS;
        change_first(states[0]);
        change_second(states[1]);
        frame(request(), [&] {
            draw(states[0], {0.2F, 0, 0, 1});
            draw(states[1], {1, 0, 0, 1});
        });
        return pass.pixel(0, 4, 4)[0];
    };
    const auto same = [](vulkan::Target&) {};
    EXPECT_EQ(red_after(same, same), 51);
    EXPECT_EQ(red_after(same, [](vulkan::Target& state) { state.depth_bias.constant = -64; }), 255);
    EXPECT_EQ(red_after([](vulkan::Target& state) { state.writes_depth = false; }, same), 255);
    // With y down, a square that runs from +x to +y is clockwise.
    EXPECT_EQ(red_after([](vulkan::Target& state) { state.cull_mode = VK_CULL_MODE_BACK_BIT; }, same), 255);
}

TEST_P(InAnEngine, AnotherViewDrawsTheSameTrianglesElsewhere) {
    frame(request(), [&] {
        draw(pass.target(), {0.2F, 0, 0, 1});
        prepared = from_the_side;
        draw(pass.target(), {1, 0, 0, 1});
    });
    EXPECT_EQ(pass.pixel(0, 7, 4)[0], 51);
    EXPECT_EQ(pass.pixel(0, 11, 4)[0], 255);
    EXPECT_EQ(pass.pixel(1, 11, 4)[2], 56);
}

TEST_P(InAnEngine, ACutOutCastsItsOwnShadow) {
    const ShadowMap shadow(gpu.handles().device);
    vulkan::Request wanted = request();
    wanted.view.viewport = {0, 0, ShadowMap::size, ShadowMap::size, 0, 1};
    wanted.material = material(
        "#version 450\n#include \"camber/material.glsl\"\nvoid main() { if (surface_uv.x < 0.25) discard; }", 0);
    renderer.begin_frame({});
    require(gpu.run([&](VkCommandBuffer buffer) {
        prepared = require(renderer.prepare(buffer, model, wanted));
        shadow.begin(buffer);
        require(renderer.draw(buffer, prepared, shadow.target()));
        shadow.start_counting(buffer);
        const Result<void> drawn = renderer.draw(buffer, prepared, shadow.target());
        shadow.end(buffer);
        return drawn;
    }));
    EXPECT_EQ(shadow.samples_drawn(), ShadowMap::size * ShadowMap::size * 3 / 4);
}

TEST_P(InAnEngine, OneDrawFillsBothViewsOfAPassWithMultiview) {
    const HostPass stereo(gpu, 2);
    frame(request(), stereo, VK_SUBPASS_CONTENTS_INLINE, [&] { draw(stereo.target(), {1, 0, 0, 1}); });
    EXPECT_EQ(stereo.pixel(1, 3, 4, 0)[2], 56);
    EXPECT_EQ(stereo.pixel(0, 3, 4, 1)[0], 0);
    EXPECT_EQ(stereo.pixel(1, 11, 4, 1)[2], 56);
}

TEST_P(InAnEngine, SeveralThreadsRecordAtOnce) {
    constexpr std::uint32_t count = 4;
    VkDevice device = gpu.handles().device;
    std::array<VkCommandPool, count> pools{};
    std::array<VkCommandBuffer, count> parts{};
    const auto record = [&](std::uint32_t k) {
        const VkCommandPoolCreateInfo pool{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0, gpu.queue_family()};
        vkCreateCommandPool(device, &pool, nullptr, &pools[k]);
        const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pools[k],
                                              VK_COMMAND_BUFFER_LEVEL_SECONDARY, 1};
        vkAllocateCommandBuffers(device, &one, &parts[k]);
        const VkCommandBufferInheritanceInfo within{VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO, nullptr,
                                                    pass.target().render_pass};
        const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                             VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT, &within};
        vkBeginCommandBuffer(parts[k], &begin);
        vulkan::Target state = pass.target();
        state.depth_bias.constant = static_cast<float>(k % 2);  // two threads compile each pipeline
        const std::array<float, 4> tint{0.2F * static_cast<float>(k + 1), 0, 0, 1};
        const VkRect2D stripe{{static_cast<std::int32_t>(4 * k), 0}, {4, HostPass::size}};
        EXPECT_TRUE(renderer.draw_with(parts[k], prepared, state,
                                       {.push_constants = std::as_bytes(std::span(tint)), .scissor = stripe}));
        vkEndCommandBuffer(parts[k]);
    };
    frame(request(), pass, VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS, [&] {
        std::vector<std::thread> threads(count);
        std::ranges::generate(threads, [&, k = 0U]() mutable { return std::thread(record, k++); });
        std::ranges::for_each(threads, &std::thread::join);
        vkCmdExecuteCommands(commands, count, parts.data());
    });
    for (std::size_t k = 0; k < count; ++k) {
        EXPECT_EQ(pass.pixel(0, 4 * k + 1, 4)[0], 51 * (k + 1));
        vkDestroyCommandPool(device, pools[k], nullptr);
    }
}

TEST_P(InAnEngine, MotionIsThatOfThePoseTheInstanceTheCameraAndEdits) {
    vulkan::Request wanted = request();
    wanted.tracks_motion = true;
    wanted.material = material(R"(#version 450
#include "camber/material.glsl"
layout(location = 0) out vec4 color[2];
void main() { color[0] = color[1] = vec4((10.0 * camber_motion() + 100.0) / 255.0, 0.0, 1.0); })",
                               0);
    std::array instances{vulkan::Instance{}};
    wanted.instances = instances;
    // In tenths of a pixel. A unit is eight pixels, and the middle of this pixel is at x = y = 1/16.
    const auto motion = [&] {
        frame(wanted, [&] { require(renderer.draw(commands, prepared, pass.target())); });
        return std::array{pass.pixel(0, 8, 8)[0] - 100, pass.pixel(0, 8, 8)[1] - 100};
    };
    EXPECT_THAT(motion(), ElementsAre(0, 0));
    instances[0].model_from_instance[3].x = 0.25;
    EXPECT_THAT(motion(), ElementsAre(20, 0));
    EXPECT_THAT(motion(), ElementsAre(0, 0));
    instances[0] = {};
    wanted.view.view_from_model[3].y = 0.5;
    EXPECT_THAT(motion(), ElementsAre(-20, 40));
    wanted.view = request().view;
    motion();
    // The two corners at x = 1 move to 1.125, which takes the point at x = 0 there.
    require(renderer.move_points(
        model, std::array<PointMove, 2>{{{PosePoint{2}, {1.125, -1, 0.5}}, {PosePoint{3}, {1.125, 1, 0.5}}}}));
    EXPECT_THAT(motion(), ElementsAre(5, 0));
    EXPECT_THAT(motion(), ElementsAre(0, 0));
    std::array<Float3, 4> corners{{{-1, -1, 0.5}, {-1, 1, 0.5}, {1, -1, 0.5}, {1, 1, 0.5}}};
    wanted.pose = {.points = corners};
    motion();
    corners[1].y = corners[3].y = 1.125F;
    EXPECT_THAT(motion(), ElementsAre(0, 5));
}

TEST_P(InAnEngine, AMaterialHasTheTangentOfTheTextureCoordinates) {
    // The picture is mirrored, and its u runs along y.
    const Cage cage{.mesh = {{{-1, -1, 0.5}, {1, -1, 0.5}, {1, 1, 0.5}, {-1, 1, 0.5}}, {0, 1, 2, 3}, {4}},
                    .texture_coordinates = {{0, 0}, {0, 1}, {1, 1}, {1, 0}},
                    .texture_corners = {0, 1, 2, 3}};
    require(renderer.update_model(model, compile(scene_of(cage))));
    vulkan::Request wanted = request();
    wanted.material = material(R"(#version 450
#include "camber/material.glsl"
layout(location = 0) out vec4 color[2];
void main() { color[0] = 0.4 + 0.4 * camber_tangent(); color[1] = vec4(camber_texture_uv(), 0.0, 1.0); })",
                               0);
    frame(wanted, [&] { require(renderer.draw(commands, prepared, pass.target())); });
    EXPECT_THAT(pass.pixel(0, 3, 5), ElementsAre(102, 204, 102, 0));
    EXPECT_THAT(pass.pixel(1, 3, 5), ElementsAre(88, 56, 0, 255));
}

CAMBER_FOR_EACH_DEVICE_BACKEND(InAnEngine);

class EngineMemory : public GpuTest {
protected:
    PatchSet ring = compile(scene_of(samples::torus(4, 4)));
};

TEST_F(EngineMemory, WarmingUpRecordsNothingAndLeavesNothingToCompile) {
    WatchedRenderer watched(gpu, ring);
    const Calls warming = require(watched.warm_up({}));
    EXPECT_GT(warming.pipelines, 0U);
    EXPECT_EQ(warming.dispatches + warming.copied_bytes, 0U);
    for (const double beta : {0.0, 0.5}) {
        EXPECT_EQ(require(watched.frame({.beta = {beta, beta}})).pipelines, 0U);
    }
}

TEST_F(EngineMemory, MeshesTakeTheHostsUsage) {
    constexpr VkBufferUsageFlags usage = VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT;
    WatchedRenderer watched(gpu, ring, gpu.info().features, nullptr, {.mesh_usage = usage});
    for (const Sampling& sampling : {Sampling{Level{2}}, Sampling{PixelError{}}}) {
        EXPECT_EQ(require(watched.frame({.sampling = sampling, .backend = Backend::compute})).index_usage & usage,
                  usage);
    }
}

TEST_F(EngineMemory, FramesThatOverlapDoNotWaitForDrawsAndShowTheSame) {
    std::vector<Image> pictures;
    for (const bool overlaps : {false, true}) {
        WatchedRenderer watched(gpu, ring, gpu.info().features, nullptr, {.overlaps_frames = overlaps});
        Calls calls;
        for (const double beta : {0.1, 0.2, 0.3, 4.0}) {
            calls = require(watched.frame({.beta = {beta, beta}, .backend = Backend::compute}));
        }
        EXPECT_EQ(calls.global_barriers, 0U);
        EXPECT_EQ((calls.awaited & VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT) == 0, overlaps);
        pictures.push_back(watched.picture());
    }
    EXPECT_LT(share_that_differs(pictures[0], pictures[1]), 1e-3);
}

TEST_F(EngineMemory, ManyModelsShareFewAllocationsAndGiveThemBack) {
    WatchedRenderer watched(gpu, ring);
    const std::size_t before = calls_so_far().allocations;
    const std::uint64_t bytes = watched.renderer().statistics().device_bytes;
    std::vector<vulkan::ModelId> models(1000);
    std::ranges::generate(models, [&] { return require(watched.renderer().add_model(ring)); });
    EXPECT_LE(calls_so_far().allocations - before, 5U);
    std::ranges::for_each(models, [&](vulkan::ModelId id) { watched.renderer().remove_model(id); });
    EXPECT_EQ(watched.renderer().statistics().device_bytes, bytes);
}

TEST_F(EngineMemory, ACrowdThatChangesItsSizeTakesNoNewMemoryAndIsCountedRight) {
    headless::Studio studio = require(headless::Studio::create(gpu, ring));
    std::vector<vulkan::Instance> crowd(9);
    crowd[1].beta = {1, 1};
    std::set<std::uint64_t> bytes;
    for (const std::size_t count : {9U, 3U, 1U, 8U}) {
        const headless::FrameReport report = require(studio.prepare(
            {.sampling = {Level{3}}, .backend = Backend::compute, .instances = std::span(crowd).first(count)}));
        EXPECT_EQ(report.tally.triangles, count * 16 * 18);
        bytes.insert(report.statistics.device_bytes);
    }
    EXPECT_EQ(bytes.size(), 1U);
}

TEST_F(EngineMemory, AdaptiveComputeTakesMoreAsTheViewNeedsItAndGivesItBack) {
    headless::Studio studio = require(headless::Studio::create(gpu, ring));
    const auto bytes_at = [&](double tolerance) {
        const headless::FrameReport report =
            require(studio.prepare({.sampling = {Tolerance{tolerance}}, .backend = Backend::compute}));
        EXPECT_TRUE(report.tally.keeps_error());
        return report.statistics.device_bytes;
    };
    const std::uint64_t coarse = bytes_at(0.03);
    EXPECT_GT(bytes_at(3e-4), 10 * coarse);
    EXPECT_EQ(bytes_at(0.03), coarse);
}

}  // namespace
}  // namespace camber::test
