#include "vulkan/passes/read_back.hpp"

#include <algorithm>
#include "base/failure.hpp"

namespace camber::vulkan {
namespace {

struct CaptureBuffer final : Resource {
    CaptureBuffer(Context& context, std::size_t count)
        : vertices(context, "captured vertices", count * sizeof(CapturedVertex),
                   VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT, MemoryUse::read_back),
          counter(context, "capture counter", sizeof(std::uint32_t),
                  VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_COUNTER_BUFFER_BIT_EXT, MemoryUse::upload) {
        std::ranges::fill(vertices.mapped<CapturedVertex>(), CapturedVertex{.at = {.patch = no_patch}});
        counter.mapped<std::uint32_t>()[0] = 0;
    }

    Buffer vertices;
    Buffer counter;
};

struct SampleBuffers final : Resource {
    SampleBuffers(const Recorder& recorder, std::size_t count)
        : positions(mapped<Float3>(recorder, count)),
          normals(mapped<Float3>(recorder, count)),
          coordinates(mapped<SurfaceCoordinate>(recorder, count)),
          set(recorder.context(), recorder.layouts().work,
              std::array{positions.whole(), normals.whole(), coordinates.whole(), coordinates.whole()}) {}

    template <class T>
    static Buffer mapped(const Recorder& recorder, std::size_t count) {
        return {recorder.context(), "samples", count * sizeof(T), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
                MemoryUse::read_back};
    }

    Buffer positions;
    Buffer normals;
    Buffer coordinates;
    DescriptorSet set;
};

}  // namespace

CapturePass::CapturePass(const Context& context) {
    const VkSubpassDescription subpass{.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS};
    render_pass = {context.device, context.vk.CreateRenderPass, context.vk.DestroyRenderPass,
                   VkRenderPassCreateInfo{
                       .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .subpassCount = 1, .pSubpasses = &subpass},
                   "create a render pass"};
    framebuffer = {context.device, context.vk.CreateFramebuffer, context.vk.DestroyFramebuffer,
                   VkFramebufferCreateInfo{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                           .renderPass = render_pass,
                                           .width = 1,
                                           .height = 1,
                                           .layers = 1},
                   "create a framebuffer"};
}

std::span<const CapturedVertex> capture(Recorder& recorder, const CapturePass& pass, const Drawable& drawable,
                                        PatchRange range, std::size_t max_triangles) {
    if (drawable.backend != Backend::tessellation) {
        fail("only the tessellation back end is captured, which needs the device feature tessellationShader");
    }
    const PatchRange all = drawable.nets->model().set().all();
    if (drawable.tiles && overlap(range, all) != all) {
        fail("adaptive levels, multi-sided patches and instances are captured only for the whole model");
    }
    const auto buffer = std::make_shared<CaptureBuffer>(recorder.context(), 3 * max_triangles);
    recorder.slot().keep(buffer);

    const Api& vk = recorder.vk();
    VkCommandBuffer commands = recorder.commands();
    const VkRenderPassBeginInfo begin{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                      .renderPass = pass.render_pass,
                                      .framebuffer = pass.framebuffer,
                                      .renderArea = {.extent = {1, 1}}};
    constexpr Access capturing{VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT | VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT,
                               VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT |
                                   VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT |
                                   VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT};
    VkBuffer vertices = buffer->vertices.handle();
    VkBuffer counter = buffer->counter.handle();
    const VkDeviceSize start = 0;
    set_viewport(recorder, {0, 0, 1, 1, 0, 1});
    // A pipeline cannot be bound while feedback is on, so each run has its own pass and goes on from the counter.
    drawable.nets->model().for_each_run([&](const Chunk& chunk, const Run& run) {
        const PatchRange patches = overlap(overlap(run.patches, range), all);
        if (patches.count == 0) {
            return;
        }
        bind_run(recorder, drawable, {.raster = Raster::capture, .target = {.render_pass = pass.render_pass}}, chunk,
                 run, patches);
        vk.CmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
        vk.CmdBindTransformFeedbackBuffersEXT(commands, 0, 1, &vertices, &start, nullptr);
        vk.CmdBeginTransformFeedbackEXT(commands, 0, 1, &counter, &start);
        draw_run(recorder, drawable, chunk, run, patches);
        vk.CmdEndTransformFeedbackEXT(commands, 0, 1, &counter, &start);
        vk.CmdEndRenderPass(commands);
        barrier(recorder.context(), commands, capturing, capturing | reading_on_host);
    });
    return buffer->vertices.mapped<const CapturedVertex>();
}

EvaluatedPoints evaluate(Recorder& recorder, const DeviceNets& nets, std::span<const SurfaceCoordinate> samples) {
    const std::size_t patch_count = nets.model().set().patches().size();
    for (const SurfaceCoordinate& sample : samples) {
        if (index(sample.patch) >= patch_count) {
            fail("there is no patch {}; the model has {}", index(sample.patch), patch_count);
        }
    }
    if (samples.size_bytes() > recorder.context().max_buffer_size) {
        fail("{} samples do not fit in one buffer; evaluate them in parts", samples.size());
    }
    const auto buffers = std::make_shared<SampleBuffers>(recorder, samples.size());
    recorder.slot().keep(buffers);
    std::ranges::copy(samples, buffers->coordinates.mapped<SurfaceCoordinate>().begin());

    nets.model().for_each_run([&](const Chunk& chunk, const Run& run) {
        if (!run.is_curve()) {
            recorder.begin_step(computing);
            recorder.dispatch({Shader::evaluate_samples_comp, nets.specialize(run)}, nets.binding(chunk),
                              buffers->set.handle(), batch_of(chunk.plan, run),
                              divide_up(samples.size(), work_group_size));
        }
    });
    return {buffers->positions.mapped<const Float3>(), buffers->normals.mapped<const Float3>()};
}

}  // namespace camber::vulkan
