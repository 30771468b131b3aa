#include "vulkan/recorder.hpp"

namespace camber::vulkan {

void Recorder::begin_step(Access access) {
    constexpr Access earlier_draws{drawing.stages, 0};
    barrier(*context_, commands_, has_steps_ ? copying | computing : copying | computing | earlier_draws,
            has_steps_ ? access : copying | computing);
    has_steps_ = true;
}

void Recorder::finish_steps(Access readers) {
    if (std::exchange(has_steps_, false)) {
        barrier(*context_, commands_, copying | computing, readers);
    }
}

void Recorder::bind(VkPipelineBindPoint point, VkPipeline pipeline, PatchBinding patches, const BatchConstants& batch) {
    if (std::exchange(bound_, pipeline) != pipeline) {
        vk().CmdBindPipeline(commands_, point, pipeline);
    }
    vk().CmdBindDescriptorSets(commands_, point, layouts().pipeline, 0, 1, &patches.set, 1, &patches.uniform_offset);
    vk().CmdPushConstants(commands_, layouts().pipeline, layouts().stages, 0, sizeof(batch), &batch);
}

void Recorder::bind(const GraphicsKey& key, PatchBinding patches, const BatchConstants& batch) {
    bind(VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_->get(key), patches, batch);
}

void Recorder::dispatch(const ComputeKey& key, PatchBinding patches, VkDescriptorSet mesh, const BatchConstants& batch,
                        std::size_t groups) {
    if (groups == 0) {
        return;
    }
    bind(VK_PIPELINE_BIND_POINT_COMPUTE, pipelines_->get(key), patches, batch);
    if (mesh) {
        vk().CmdBindDescriptorSets(commands_, VK_PIPELINE_BIND_POINT_COMPUTE, layouts().pipeline, 1, 1, &mesh, 0,
                                   nullptr);
    }
    const std::size_t rows = divide_up(groups, context_->limits.maxComputeWorkGroupCount[0]);
    vk().CmdDispatch(commands_, narrow(divide_up(groups, rows)), narrow(rows), 1);
}

}  // namespace camber::vulkan
