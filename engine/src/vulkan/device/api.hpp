#pragma once

#include <camber/vulkan/device.hpp>
#include <string_view>

namespace camber::vulkan {

// clang-format off
#define CAMBER_INSTANCE_FUNCTIONS(X) \
    X(GetDeviceProcAddr) X(GetPhysicalDeviceMemoryProperties) X(GetPhysicalDeviceProperties)

#define CAMBER_COMMAND_FUNCTIONS(X) \
    X(CmdBeginRenderPass) X(CmdBindDescriptorSets) X(CmdBindIndexBuffer) X(CmdBindPipeline) X(CmdBindVertexBuffers) \
    X(CmdCopyBuffer) X(CmdDispatch) X(CmdDispatchIndirect) X(CmdDraw) X(CmdDrawIndexed) X(CmdDrawIndexedIndirect) \
    X(CmdDrawIndirect) X(CmdEndRenderPass) X(CmdFillBuffer) X(CmdPipelineBarrier) X(CmdPushConstants) \
    X(CmdSetScissor) X(CmdSetStencilReference) X(CmdSetViewport) X(CmdUpdateBuffer)

#define CAMBER_DEVICE_FUNCTIONS(X) CAMBER_COMMAND_FUNCTIONS(X) \
    X(AllocateDescriptorSets) X(AllocateMemory) X(BindBufferMemory) X(CreateBuffer) X(CreateComputePipelines) \
    X(CreateDescriptorPool) X(CreateDescriptorSetLayout) X(CreateFramebuffer) X(CreateGraphicsPipelines) \
    X(CreatePipelineLayout) X(CreateRenderPass) X(CreateShaderModule) X(DestroyBuffer) X(DestroyDescriptorPool) \
    X(DestroyDescriptorSetLayout) X(DestroyFramebuffer) X(DestroyPipeline) X(DestroyPipelineLayout) \
    X(DestroyRenderPass) X(DestroyShaderModule) X(FreeMemory) X(GetBufferMemoryRequirements) X(MapMemory) \
    X(UpdateDescriptorSets)

#define CAMBER_CAPTURE_FUNCTIONS(X) \
    X(CmdBeginTransformFeedbackEXT) X(CmdBindTransformFeedbackBuffersEXT) X(CmdEndTransformFeedbackEXT)
// clang-format on

/// The Vulkan functions that the library calls, taken from the host's loader.
struct Api {
    explicit Api(const DeviceHandles& handles);

    /// The same, but its commands record nothing.
    [[nodiscard]] Api without_commands() const;

#define CAMBER_DECLARE(name) PFN_vk##name name = nullptr;
    CAMBER_INSTANCE_FUNCTIONS(CAMBER_DECLARE)
    CAMBER_DEVICE_FUNCTIONS(CAMBER_DECLARE)
    CAMBER_CAPTURE_FUNCTIONS(CAMBER_DECLARE)
    CAMBER_DECLARE(SetDebugUtilsObjectNameEXT)
#undef CAMBER_DECLARE
};

/// Fails with "cannot `action`" and the reason, unless the result is a success.
void check(VkResult result, std::string_view action);

}  // namespace camber::vulkan
