// What an engine that embeds the library relies on.
#include <gmock/gmock.h>

#include <algorithm>
#include <camber/geometry/bezier_pieces.hpp>
#include <camber/geometry/edit.hpp>
#include <camber/glsl/compile.hpp>
#include <camber/vulkan/allocator.hpp>

#include "gallery/exhibits.hpp"
#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/pictures.hpp"
#include "tests/vulkan/shadow_map.hpp"
#include "tests/vulkan/watched_device.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

class CountingAllocator final : public vulkan::Allocator {
public:
    explicit CountingAllocator(const headless::Gpu& gpu) : handles_(gpu.handles()) {}

    Result<vulkan::Allocation> allocate(const VkMemoryRequirements& requirements, vulkan::MemoryUse /*use*/) override {
        if (calls++ == failing_call) {
            return tl::unexpected(Error{"the host is out of memory"});
        }
        VkPhysicalDeviceMemoryProperties memory{};
        vkGetPhysicalDeviceMemoryProperties(handles_.physical_device, &memory);
        VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr,
                                  requirements.size + requirements.alignment};
        while ((requirements.memoryTypeBits >> info.memoryTypeIndex & 1U) == 0 ||
               (memory.memoryTypes[info.memoryTypeIndex].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT) == 0) {
            ++info.memoryTypeIndex;
        }
        vulkan::Allocation made{.offset = requirements.alignment};
        EXPECT_EQ(vkAllocateMemory(handles_.device, &info, nullptr, &made.memory), VK_SUCCESS);
        vkMapMemory(handles_.device, made.memory, made.offset, VK_WHOLE_SIZE, 0,
                    reinterpret_cast<void**>(&made.mapped));
        ++alive;
        return made;
    }

    void release(const vulkan::Allocation& allocation) noexcept override {
        vkFreeMemory(handles_.device, allocation.memory, nullptr);
        --alive;
    }

    int calls = 0;
    int alive = 0;
    int failing_call = -1;

private:
    vulkan::DeviceHandles handles_;
};

class Host : public GpuTest {
protected:
    /// Prepares each request, then draws them all in one pass.
    Image draw_all(const PatchSet& set,
                   const std::function<std::vector<vulkan::Request>(vulkan::Renderer&, vulkan::View)>& requests) {
        const headless::Canvas canvas = require(headless::Canvas::create(gpu, {{200, 200}, VK_SAMPLE_COUNT_1_BIT}));
        vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
        const vulkan::ModelId model = require(renderer.add_model(set));
        renderer.begin_frame({});
        require(gpu.run([&](VkCommandBuffer commands) {
            std::vector<vulkan::Prepared> all;
            for (const vulkan::Request& request :
                 requests(renderer, canvas.view(fit(three_quarter_camera(Axis::z), set.points(), 1), set.bounds()))) {
                all.push_back(require(renderer.prepare(commands, model, request)));
            }
            canvas.begin(commands, {1, 0, 1});
            std::ranges::for_each(
                all, [&](vulkan::Prepared prepared) { require(renderer.draw(commands, prepared, canvas.target())); });
            vkCmdEndRenderPass(commands);
            return Result<void>();
        }));
        return require(canvas.read(gpu));
    }

    PatchSet ring = compile(scene_of(samples::torus(4, 4)));
};

TEST_F(Host, ItsAllocatorIsTheOnlySourceOfMemoryAndASteadyFrameTakesNone) {
    CountingAllocator allocator(gpu);
    {
        WatchedRenderer renderer(gpu, ring, gpu.info().features, &allocator);
        for (const Backend backend : {Backend::tessellation, Backend::compute}) {
            for (int frame = 0; frame < 8; ++frame) {
                const int before = allocator.calls;
                EXPECT_EQ(require(renderer.frame({.beta = {0.1 * frame, 0}, .backend = backend})).allocations, 0U);
                EXPECT_TRUE(frame < 2 || allocator.calls == before) << frame;
            }
        }
        EXPECT_GT(allocator.alive, 0);
    }
    EXPECT_EQ(allocator.alive, 0);
}

TEST_F(Host, FailingEachAllocationInTurnIsAnErrorAndNoLeak) {
    const PatchSet set = compile(scene_of(InterpolatedGrid{samples::elliptic_torus(4, 4), Tension::smooth}));
    std::optional<Image> recovered;
    for (int failing = 0, calls = 1; failing < calls; ++failing) {
        CountingAllocator allocator(gpu);
        allocator.failing_call = failing;
        try {
            WatchedRenderer renderer(gpu, set, gpu.info().features, &allocator);
            const vulkan::Request request{.sampling = {PixelError{4}}, .backend = Backend::compute};
            EXPECT_THAT(error_of(renderer.frame(request)), HasSubstr("the host is out of memory")) << failing;
            if (failing % 6 == 0) {
                require(renderer.frame(request));
                EXPECT_EQ(share_that_differs(renderer.picture(),
                                             recovered.emplace(recovered.value_or(renderer.picture())), 0),
                          0);
            }
        } catch (const std::runtime_error& error) {
            EXPECT_THAT(error.what(), HasSubstr("the host is out of memory"));
        }
        EXPECT_EQ(allocator.alive, 0) << failing;
        if (failing == 0) {
            allocator = CountingAllocator(gpu);
            require(WatchedRenderer(gpu, set, gpu.info().features, &allocator).frame({.backend = Backend::compute}));
            calls = allocator.calls;
        }
    }
    EXPECT_GT(share_other_than(recovered.value(), magenta), 0.1);
}

TEST_F(Host, ModelsAreEditedAndRemovedWithThreeFramesInFlight) {
    VkDevice device = gpu.handles().device;
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                            VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, gpu.queue_family()};
    VkCommandPool pool = VK_NULL_HANDLE;
    vkCreateCommandPool(device, &pool_info, nullptr, &pool);
    std::array<VkCommandBuffer, 3> commands{};
    const VkCommandBufferAllocateInfo three{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool,
                                            VK_COMMAND_BUFFER_LEVEL_PRIMARY, 3};
    vkAllocateCommandBuffers(device, &three, commands.data());
    std::array<VkFence, 3> fences{};
    std::vector<headless::Canvas> canvases;
    for (VkFence& fence : fences) {
        const VkFenceCreateInfo signalled{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, VK_FENCE_CREATE_SIGNALED_BIT};
        vkCreateFence(device, &signalled, nullptr, &fence);
        canvases.push_back(require(headless::Canvas::create(gpu, {{320, 240}})));
    }
    Scene scene = scene_of(samples::torus(4, 4));
    scene.camera = fit(three_quarter_camera(Axis::z), ring.points(), 4.0 / 3);
    {
        vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles(), {.frames_in_flight = 3}));
        vulkan::ModelId model = require(renderer.add_model(ring));
        for (std::size_t frame = 0; frame < 15; ++frame) {
            const std::size_t k = frame % 3;
            vkWaitForFences(device, 1, &fences[k], VK_TRUE, UINT64_MAX);
            vkResetFences(device, 1, &fences[k]);
            renderer.begin_frame(vulkan::FrameIndex{frame});
            const Vec3 point = control_points(scene.objects[0])[frame];
            require(frame == 7 ? insert_knot(scene, ObjectId{}) : move_point(scene, point, 1.05 * point));
            require(renderer.update_model(model, compile(scene)));
            if (frame % 5 == 3) {
                renderer.remove_model(std::exchange(model, require(renderer.add_model(compile(scene)))));
            }
            const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
            vkBeginCommandBuffer(commands[k], &begin);
            const vulkan::Prepared prepared =
                require(renderer.prepare(commands[k], model,
                                         {.backend = frame % 6 < 4 ? Backend::compute : Backend::tessellation,
                                          .view = canvases[k].view(*scene.camera, ring.bounds())}));
            canvases[k].begin(commands[k], {1, 0, 1});
            require(renderer.draw(commands[k], prepared, canvases[k].target()));
            vkCmdEndRenderPass(commands[k]);
            vkEndCommandBuffer(commands[k]);
            const VkSubmitInfo submit{
                .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands[k]};
            vkQueueSubmit(gpu.queue(), 1, &submit, fences[k]);
        }
        vkQueueWaitIdle(gpu.queue());
    }
    EXPECT_LT(share_that_differs(require(canvases[2].read(gpu)), render(scene, {.backend = Backend::compute})), 1e-3);
    std::ranges::for_each(fences, [&](VkFence fence) { vkDestroyFence(device, fence, nullptr); });
    vkDestroyCommandPool(device, pool, nullptr);
}

TEST_F(Host, TwoRenderersLiveOnTwoDevices) {
    headless::Gpu other = require(
        headless::Gpu::create({.on_validation_message = [](std::string_view message) { ADD_FAILURE() << message; }}));
    WatchedRenderer first(gpu, ring);
    WatchedRenderer second(other, ring);
    require(first.frame({.beta = {9, 9}}));
    require(second.frame({}));
    EXPECT_GT(share_that_differs(first.picture(), second.picture()), 0.05);
    require(first.frame({}));
    EXPECT_EQ(share_that_differs(first.picture(), second.picture(), 0), 0);
}

TEST_F(Host, SeveralViewsShareAFrameAndAViewportMayBeUpsideDown) {
    const Image both = draw_all(ring, [](vulkan::Renderer&, vulkan::View view) {
        vulkan::View flipped = view;
        view.viewport = {0, 0, 100, 100, 0, 1};
        flipped.viewport = {100, 100, 100, -100, 0, 1};
        flipped.clip_from_view[1][1] *= -1;
        vulkan::View mirrored = view;
        mirrored.viewport = {0, 200, 100, -100, 0, 1};
        return std::vector<vulkan::Request>{
            {.view = view}, {.backend = Backend::compute, .view = flipped}, {.view = mirrored}};
    });
    std::array<Image, 3> parts{};
    for (std::size_t k = 0; k < 10'000; ++k) {
        parts[0].pixels.push_back(both.at(k % 100, k / 100));
        parts[1].pixels.push_back(both.at(100 + k % 100, k / 100));
        parts[2].pixels.push_back(both.at(k % 100, 199 - k / 100));
    }
    EXPECT_GT(share_other_than(parts[0], magenta), 0.2);
    EXPECT_LT(share_that_differs(parts[0], parts[1]), 0.01);
    EXPECT_LT(share_that_differs(parts[0], parts[2]), 0.01);
}

TEST_F(Host, ADepthOnlyPassNeedsNoColour) {
    const ShadowMap map(gpu.handles().device);
    vulkan::Renderer renderer = require(vulkan::Renderer::create(gpu.handles()));
    const Camera light = fit(three_quarter_camera(Axis::x), ring.points(), 1);
    const vulkan::View view{
        view_matrix(light), projection_matrix(light, ring.bounds(), 1), {0, 0, ShadowMap::size, ShadowMap::size, 0, 1}};
    require(gpu.run([&](VkCommandBuffer commands) {
        const vulkan::Prepared prepared =
            require(renderer.prepare(commands, require(renderer.add_model(ring)), {.view = view}));
        map.begin(commands);
        require(renderer.draw(commands, prepared, map.target()));
        map.start_counting(commands);
        Result<void> drawn = renderer.draw(commands, prepared, map.target());
        map.end(commands);
        return drawn;
    }));
    EXPECT_GT(map.samples_drawn(), 0U);
}

TEST_F(Host, AMaterialGetsTheExactSurface) {
    const vulkan::Spirv code = require(glsl::compile_material(R"(#version 450
        #include "camber/material.glsl"
        layout(location = 0) out vec4 color;
        void main() {
            Derivatives d = exact_point().d;
            color = vec4(pow((0.5 + 0.5 * facing(cross(d.u, d.v)) + 0.055) / 1.055, vec3(2.4)), 1.0);
        })",
                                                              "normals.frag"));
    const Image own = draw_all(ring, [&](vulkan::Renderer& renderer, const vulkan::View& view) {
        return std::vector<vulkan::Request>{{.view = view, .material = require(renderer.add_material({code}))}};
    });
    const Image built_in = draw_all(ring, [](vulkan::Renderer&, const vulkan::View& view) {
        return std::vector<vulkan::Request>{{.view = view, .style = {.shading = vulkan::Shading::normals}}};
    });
    EXPECT_EQ(share_that_differs(own, built_in), 0);
    EXPECT_THAT(error_of(glsl::compile_material("#version 450\nvoid main() { oops; }", "bad.frag")),
                HasSubstr("bad.frag:2"));
}

TEST_F(Host, MovingARibbonsPointUploadsOnlyTheNetsOfThePieces) {
    Scene scene = samples::g2_patch();
    const PatchSet before = compile(scene);
    WatchedRenderer renderer(gpu, before);
    require(renderer.frame({.sampling = {}, .backend = Backend::compute}));
    const Image picture = renderer.picture();
    const Vec3 point = control_points(scene.objects[0])[14];
    require(move_point(scene, point, point + Vec3(0, 0, 0.5)));
    renderer.update(require(PatchSet::build(scene, {.previous = &before, .keep_domains = true})));
    EXPECT_LE(require(renderer.frame({.sampling = {}, .backend = Backend::compute})).copied_bytes,
              piece_reports(before).at(0).piece_count * 36 * sizeof(Float3));
    EXPECT_GT(share_that_differs(renderer.picture(), picture), 0.005);
}

}  // namespace
}  // namespace camber::test
