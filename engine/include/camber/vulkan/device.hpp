#pragma once

#include <vulkan/vulkan_core.h>

#include <camber/geometry/result.hpp>

namespace camber::vulkan {

class Allocator;

/// What Camber can use beyond Vulkan 1.1. It needs none of these.
struct DeviceFeatures {
    bool tessellation = false;   ///< tessellationShader. Without it, Backend::tessellation falls back to compute.
    bool wireframe = false;      ///< fillModeNonSolid, for Style::wireframe.
    bool capture = false;        ///< transformFeedback of VK_EXT_transform_feedback, for Renderer::capture().
    bool scalar_layout = false;  ///< scalarBlockLayout. It only makes Backend::compute faster.
    bool debug_names = false;    ///< The instance has VK_EXT_debug_utils, so buffers and pipelines get names.
    bool multiview =
        false;  ///< multiview and, with `tessellation`, multiviewTessellationShader: for Target::view_mask.
};

/// The host's Vulkan objects. Camber borrows them, so they must outlive everything made from them.
struct DeviceHandles {
    PFN_vkGetInstanceProcAddr get_instance_proc_addr = nullptr;  ///< Every Vulkan call goes through this.
    VkInstance instance = VK_NULL_HANDLE;                        ///< Created with apiVersion 1.1 or later.
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    DeviceFeatures features{};                        ///< Those that `device` was created with.
    VkPipelineCache pipeline_cache = VK_NULL_HANDLE;  ///< Optional.
    Allocator* allocator = nullptr;                   ///< Optional; by default buffers share a few blocks.
};

/// What a physical device offers, for choosing what to enable. `device` need not exist yet. Safe on any thread.
[[nodiscard]] Result<DeviceFeatures> query_features(const DeviceHandles& handles);

/// Switches on the core features among `wanted`, and returns just those, for DeviceHandles::features.
/// The others belong to extensions or to Vulkan 1.1: a host that enables one sets its member afterward.
[[nodiscard]] DeviceFeatures enable_core_features(DeviceFeatures wanted, VkPhysicalDeviceFeatures& features);

}  // namespace camber::vulkan
