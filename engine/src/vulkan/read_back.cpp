#include "vulkan/read_back.hpp"

#include "geometry/failure.hpp"

namespace camber::vulkan {
namespace {

struct CaptureBuffer final : Resource {
    CaptureBuffer(Context& context, std::size_t count)
        : vertices(context, count * sizeof(CapturedVertex), VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT,
                   MemoryUse::read_back) {}

    Buffer vertices;
};

struct SampleBuffers final : Resource {
    SampleBuffers(const Recorder& recorder, std::size_t count)
        : positions(mapped<Float3>(recorder, count)),
          normals(mapped<Float3>(recorder, count)),
          coordinates(mapped<SurfaceCoordinate>(recorder, count)),
          set(recorder.context(), recorder.layouts().mesh,
              std::array{positions.whole(), normals.whole(), coordinates.whole(), coordinates.whole()}) {}

    template <class T>
    static Buffer mapped(const Recorder& recorder, std::size_t count) {
        return {recorder.context(), count * sizeof(T), VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, MemoryUse::read_back};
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
                                        PatchRange range) {
    if (drawable.mesh) {
        fail("only the tessellation back end is captured; the others have mesh buffers");
    }
    range = overlap(range, drawable.layout.all());
    const auto buffer = std::make_shared<CaptureBuffer>(recorder.context(), 3 * drawable.layout.triangles(range).count);
    recorder.slot().keep(buffer);

    const Api& vk = recorder.vk();
    VkCommandBuffer commands = recorder.commands();
    const VkRenderPassBeginInfo begin{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                      .renderPass = pass.render_pass,
                                      .framebuffer = pass.framebuffer,
                                      .renderArea = {.extent = {1, 1}}};
    GraphicsKey key{.raster = Raster::capture, .target = {.render_pass = pass.render_pass}};
    vk.CmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    set_viewport(recorder, {0, 0, 1, 1, 0, 1});
    const Result<void> outcome = guarded([&] {
        for_each_tile_batch(recorder, drawable, key, range, [&](PatchRange patches, const auto& draw_them) {
            // A pipeline cannot be bound while feedback is on, so each batch has its own part of the buffer.
            const VkDeviceSize offset =
                3 * sizeof(CapturedVertex) *
                (drawable.layout.triangles(patches).first - drawable.layout.triangles(range).first);
            VkBuffer handle = buffer->vertices.handle();
            vk.CmdBindTransformFeedbackBuffersEXT(commands, 0, 1, &handle, &offset, nullptr);
            vk.CmdBeginTransformFeedbackEXT(commands, 0, 0, nullptr, nullptr);
            draw_them();
            vk.CmdEndTransformFeedbackEXT(commands, 0, 0, nullptr, nullptr);
        });
    });
    vk.CmdEndRenderPass(commands);
    value_or_fail(outcome);
    barrier(recorder.context(), commands,
            {VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT, VK_ACCESS_TRANSFORM_FEEDBACK_WRITE_BIT_EXT},
            reading_on_host);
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

    for (const Chunk& chunk : nets.model().chunks()) {
        std::vector<Degrees> done;
        for (const Run& run : chunk.plan.runs) {
            if (run.degrees.v > 0 && std::ranges::find(done, run.degrees) == done.end()) {
                done.push_back(run.degrees);
                recorder.begin_step(computing);
                recorder.dispatch({Shader::evaluate_samples_comp, specialize(run.degrees)}, nets.binding(chunk),
                                  buffers->set.handle(), batch_of(chunk.plan, chunk.plan.patches),
                                  divide_up(samples.size(), work_group_size));
            }
        }
    }
    return {buffers->positions.mapped<const Float3>(), buffers->normals.mapped<const Float3>()};
}

}  // namespace camber::vulkan
