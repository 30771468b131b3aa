#pragma once

#include "vulkan/device/frame_resources.hpp"
#include "vulkan/device/pipelines.hpp"

namespace camber::vulkan {

[[nodiscard]] constexpr std::size_t divide_up(std::size_t a, std::size_t b) {
    return (a + b - 1) / b;
}

/// Set 0, with the offsets of the uniform of its view, and of the first of this frame.
struct PatchBinding {
    VkDescriptorSet set = VK_NULL_HANDLE;
    std::array<std::uint32_t, 2> uniform_offsets{};
};

/// The host's command buffer, during one call.
class Recorder {
public:
    Recorder(Context& context, Pipelines& pipelines, FrameResources& frame, VkCommandBuffer commands)
        : context_(&context), pipelines_(&pipelines), frame_(&frame), commands_(commands) {}

    [[nodiscard]] Context& context() const { return *context_; }
    [[nodiscard]] const Api& vk() const { return context_->vk; }
    [[nodiscard]] const Layouts& layouts() const { return pipelines_->layouts(); }
    [[nodiscard]] FrameResources& frame() const { return *frame_; }
    [[nodiscard]] VkCommandBuffer commands() const { return commands_; }

    /// The barriers from now on name this buffer. Each that a step writes must be named before the next barrier.
    void name(VkBuffer buffer);
    /// The first step waits for earlier draws, unless this says that none can still read what the steps write.
    void skip_earlier_draws() { waits_for_draws_ = false; }
    /// Starts a step that writes buffers, after everything earlier on the queue that may use them.
    void begin_step(Access access);
    /// The same for a step that needs nothing from the steps before it, so it may run beside them.
    void begin_independent_step(Access access);
    /// Writes a small value that no earlier work on the queue uses.
    template <class T>
    void write(const Buffer& buffer, VkDeviceSize offset, const T& value) {
        vk().CmdUpdateBuffer(commands_, buffer.handle(), offset, sizeof(value), &value);
        name(buffer.handle());
        has_writes_ = true;
    }
    /// Lets `readers` see what the steps wrote. Without any step it records nothing.
    void finish_steps(Access readers);

    void bind(const GraphicsKey& key, PatchBinding patches, const BatchConstants& batch);
    void bind(const ComputeKey& key, PatchBinding patches, VkDescriptorSet work, const BatchConstants& batch);
    /// Each instance, or each set of nets, is a layer of groups.
    void dispatch(const ComputeKey& key, PatchBinding patches, VkDescriptorSet work, const BatchConstants& batch,
                  std::size_t groups, std::size_t layers = 1);
    /// The set and the constants of the options go with every pipeline that has a material. Fails if they do not fit
    /// it.
    void use_material(std::optional<MaterialId> material, const DrawOptions& options);
    [[nodiscard]] const Pipelines& pipelines() const { return *pipelines_; }

private:
    void barrier(Access before, Access after);
    void bind(VkPipelineBindPoint point, VkPipeline pipeline, VkPipelineLayout layout, PatchBinding patches,
              VkDescriptorSet second, const BatchConstants& batch);

    Context* context_;
    Pipelines* pipelines_;
    FrameResources* frame_;
    VkCommandBuffer commands_;
    VkPipeline bound_ = VK_NULL_HANDLE;
    DrawOptions options_;
    std::vector<VkBufferMemoryBarrier> named_;
    bool waits_for_draws_ = true;
    bool has_steps_ = false;
    bool has_writes_ = false;
};

}  // namespace camber::vulkan
