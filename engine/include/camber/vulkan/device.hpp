#pragma once

#include <vulkan/vulkan_core.h>

namespace camber::vulkan {

class Allocator;

/// What Camber can use beyond Vulkan 1.1. Without one of these, only what it names is refused.
struct DeviceFeatures {
    bool tessellation = false;   ///< tessellationShader, for Backend::tessellation.
    bool wireframe = false;      ///< fillModeNonSolid, for Style::wireframe.
    bool capture = false;        ///< transformFeedback of VK_EXT_transform_feedback, for Renderer::capture().
    bool scalar_layout = false;  ///< scalarBlockLayout. It only makes Backend::compute faster.
};

/// The host's Vulkan objects. Camber borrows them, so they must outlive everything made from them.
struct DeviceHandles {
    PFN_vkGetInstanceProcAddr get_instance_proc_addr = nullptr;  ///< Every Vulkan call goes through this.
    VkInstance instance = VK_NULL_HANDLE;                        ///< Created with apiVersion 1.1 or later.
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    DeviceFeatures features{};                        ///< Those that `device` was created with.
    VkPipelineCache pipeline_cache = VK_NULL_HANDLE;  ///< Optional.
    Allocator* allocator = nullptr;                   ///< Optional; by default each buffer has its own memory.
};

}  // namespace camber::vulkan
