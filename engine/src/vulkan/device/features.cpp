#include <algorithm>
#include <vector>

#include "base/failure.hpp"
#include "vulkan/device/api.hpp"

namespace camber::vulkan {

Result<DeviceFeatures> query_features(const DeviceHandles& handles) {
    return guarded([&] {
        if (!handles.get_instance_proc_addr || !handles.instance || !handles.physical_device) {
            fail("DeviceHandles needs get_instance_proc_addr, instance and physical_device");
        }
        const auto load = [&](const char* name) { return handles.get_instance_proc_addr(handles.instance, name); };
        const auto list =
            reinterpret_cast<PFN_vkEnumerateDeviceExtensionProperties>(load("vkEnumerateDeviceExtensionProperties"));
        VkPhysicalDeviceMultiviewFeatures views{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES};
        VkPhysicalDeviceFeatures2 all{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &views};
        const VkPhysicalDeviceFeatures& core = all.features;
        VkPhysicalDeviceProperties properties{};
        reinterpret_cast<PFN_vkGetPhysicalDeviceProperties>(load("vkGetPhysicalDeviceProperties"))(
            handles.physical_device, &properties);
        if (const auto get = reinterpret_cast<PFN_vkGetPhysicalDeviceFeatures2>(load("vkGetPhysicalDeviceFeatures2"));
            get != nullptr && properties.apiVersion >= VK_API_VERSION_1_1) {
            get(handles.physical_device, &all);
        }
        std::uint32_t count = 0;
        check(list(handles.physical_device, nullptr, &count, nullptr), "list the device's extensions");
        std::vector<VkExtensionProperties> extensions(count);
        check(list(handles.physical_device, nullptr, &count, extensions.data()), "list the device's extensions");
        const auto has = [&](std::string_view name) {
            return std::ranges::any_of(extensions,
                                       [&](const VkExtensionProperties& e) { return e.extensionName == name; });
        };
        return DeviceFeatures{
            .tessellation = core.tessellationShader == VK_TRUE,
            .wireframe = core.fillModeNonSolid == VK_TRUE,
            .capture = has(VK_EXT_TRANSFORM_FEEDBACK_EXTENSION_NAME),
            .scalar_layout = has(VK_EXT_SCALAR_BLOCK_LAYOUT_EXTENSION_NAME),
            .multiview = views.multiview == VK_TRUE && views.multiviewTessellationShader >= core.tessellationShader};
    });
}

DeviceFeatures enable_core_features(DeviceFeatures wanted, VkPhysicalDeviceFeatures& features) {
    features.tessellationShader |= static_cast<VkBool32>(wanted.tessellation);
    features.fillModeNonSolid |= static_cast<VkBool32>(wanted.wireframe);
    return {.tessellation = wanted.tessellation, .wireframe = wanted.wireframe};
}

}  // namespace camber::vulkan
