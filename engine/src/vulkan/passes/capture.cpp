#include "vulkan/passes/capture.hpp"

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
    if (drawable.request.backend != Backend::tessellation) {
        fail("only the tessellation back end is captured, which needs the device feature tessellationShader");
    }
    const PatchSet& set = drawable.buffers->model().set();
    const PatchRange all = patches_of(set, set.all());
    if (drawable.tiles && overlap(range, all) != all) {
        fail("adaptive levels, multi-sided patches, T-junctions and instances are captured only for the whole model");
    }
    const auto buffer = std::make_shared<CaptureBuffer>(recorder.context(), 3 * max_triangles);
    recorder.frame().keep(buffer);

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
    // A pipeline cannot be bound while feedback is on, so each batch has its own pass and goes on from the counter.
    for (const DrawCall& call : draw_calls(recorder.context(), drawable, drawable.tiles ? set.all() : range)) {
        bind(recorder, drawable, call, {.raster = Raster::capture, .target = {.render_pass = pass.render_pass}});
        vk.CmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
        vk.CmdBindTransformFeedbackBuffersEXT(commands, 0, 1, &vertices, &start, nullptr);
        vk.CmdBeginTransformFeedbackEXT(commands, 0, 1, &counter, &start);
        record(recorder, call);
        vk.CmdEndTransformFeedbackEXT(commands, 0, 1, &counter, &start);
        vk.CmdEndRenderPass(commands);
        barrier(recorder.context(), commands, capturing, capturing | reading_on_host);
    }
    return buffer->vertices.mapped<const CapturedVertex>();
}

}  // namespace camber::vulkan
