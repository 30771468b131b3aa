#include "vulkan/device/recorder.hpp"

#include "base/failure.hpp"

namespace camber::vulkan {

void Recorder::name(VkBuffer buffer) {
    if (std::ranges::find(named_, buffer, &VkBufferMemoryBarrier::buffer) == named_.end()) {
        named_.push_back({.sType = VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER,
                          .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                          .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                          .buffer = buffer,
                          .size = VK_WHOLE_SIZE});
    }
}

void Recorder::barrier(Access before, Access after) {
    for (VkBufferMemoryBarrier& one : named_) {
        one.srcAccessMask = before.access;
        one.dstAccessMask = after.access;
    }
    vk().CmdPipelineBarrier(commands_, before.stages, after.stages, 0, 0, nullptr, narrow(named_.size()), named_.data(),
                            0, nullptr);
}

void Recorder::begin_step(Access access) {
    const Access earlier_draws{waits_for_draws_ ? drawing.stages : 0, 0};
    barrier(has_steps_ ? copying | computing : copying | computing | earlier_draws,
            has_steps_ ? access : access | copying | computing);
    has_steps_ = true;
    has_writes_ = true;
}

void Recorder::begin_independent_step(Access access) {
    if (!has_steps_) {
        begin_step(access);
    }
}

void Recorder::finish_steps(Access readers) {
    has_steps_ = false;
    if (std::exchange(has_writes_, false)) {
        barrier(copying | computing, readers);
    }
}

void Recorder::bind(VkPipelineBindPoint point, VkPipeline pipeline, VkPipelineLayout layout, PatchBinding patches,
                    VkDescriptorSet second, const BatchConstants& batch) {
    if (std::exchange(bound_, pipeline) != pipeline) {
        vk().CmdBindPipeline(commands_, point, pipeline);
    }
    const std::array sets{patches.set, second};
    vk().CmdBindDescriptorSets(commands_, point, layout, 0, second ? 2 : 1, sets.data(), 2,
                               patches.uniform_offsets.data());
    vk().CmdPushConstants(commands_, layout, layouts().stages, 0, sizeof(batch), &batch);
}

void Recorder::use_material(std::optional<MaterialId> material, const DrawOptions& options) {
    if (material && options.push_constants.size() != pipelines_->push_constant_bytes(*material)) {
        fail("the material takes {} of push constants, not {}",
             counted(pipelines_->push_constant_bytes(*material), "byte"), options.push_constants.size());
    }
    options_ = options;
}

void Recorder::bind(const GraphicsKey& key, PatchBinding patches, const BatchConstants& batch) {
    bind(VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_->get(key), pipelines_->layout_of(key.material), patches,
         key.material ? options_.material_set : VK_NULL_HANDLE, batch);
    if (key.material && !options_.push_constants.empty()) {
        vk().CmdPushConstants(commands_, pipelines_->layout_of(key.material), layouts().stages, sizeof(batch),
                              narrow(options_.push_constants.size()), options_.push_constants.data());
    }
    if (key.target.stencil) {
        vk().CmdSetStencilReference(commands_, VK_STENCIL_FACE_FRONT_AND_BACK, options_.stencil_reference);
    }
}

void Recorder::bind(const ComputeKey& key, PatchBinding patches, VkDescriptorSet work, const BatchConstants& batch) {
    bind(VK_PIPELINE_BIND_POINT_COMPUTE, pipelines_->get(key), layouts().pipeline, patches, work, batch);
}

void Recorder::dispatch(const ComputeKey& key, PatchBinding patches, VkDescriptorSet work, const BatchConstants& batch,
                        std::size_t groups, std::size_t layers) {
    if (groups == 0) {
        return;
    }
    bind(key, patches, work, batch);
    const std::size_t rows = divide_up(groups, context_->limits.maxComputeWorkGroupCount[0]);
    vk().CmdDispatch(commands_, narrow(divide_up(groups, rows)), narrow(rows), narrow(layers));
}

}  // namespace camber::vulkan
