#include "viewer/window_surface.hpp"

#include <GLFW/glfw3.h>

namespace camber::viewer {

std::optional<VkSurfaceFormatKHR> choose_format(VkPhysicalDevice device, VkSurfaceKHR surface) {
    std::uint32_t count = 0;
    vkGetPhysicalDeviceSurfaceFormatsKHR(device, surface, &count, nullptr);
    std::vector<VkSurfaceFormatKHR> formats(count);
    vkGetPhysicalDeviceSurfaceFormatsKHR(device, surface, &count, formats.data());
    for (const VkSurfaceFormatKHR format : formats) {
        if (format.format == VK_FORMAT_B8G8R8A8_UNORM || format.format == VK_FORMAT_R8G8B8A8_UNORM) {
            return format;
        }
    }
    return std::nullopt;
}

VkCompositeAlphaFlagBitsKHR choose_composite_alpha(const VkSurfaceCapabilitiesKHR& surface) {
    for (const auto mode : {VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR, VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
                            VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR}) {
        if ((surface.supportedCompositeAlpha & static_cast<VkCompositeAlphaFlagsKHR>(mode)) != 0) {
            return mode;
        }
    }
    return VK_COMPOSITE_ALPHA_POST_MULTIPLIED_BIT_KHR;  // a surface has at least one
}

std::uint32_t choose_image_count(const VkSurfaceCapabilitiesKHR& surface) {
    return surface.minImageCount + (surface.minImageCount == surface.maxImageCount ? 0 : 1);
}

std::optional<std::string> why_it_cannot_present(const Window& window, VkInstance instance, VkPhysicalDevice device,
                                                 std::uint32_t queue_family) {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    VkBool32 supported = VK_FALSE;
    if (glfwCreateWindowSurface(instance, window.handle(), nullptr, &surface) == VK_SUCCESS) {
        vkGetPhysicalDeviceSurfaceSupportKHR(device, queue_family, surface, &supported);
    }
    VkSurfaceCapabilitiesKHR capabilities{};
    std::optional<std::string> reason;
    if (supported == VK_FALSE ||
        vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device, surface, &capabilities) != VK_SUCCESS) {
        reason = "cannot draw on this display";
    } else if ((capabilities.supportedUsageFlags & window_image_usage) != window_image_usage) {
        reason = "cannot copy into the window's images";
    } else if (!choose_format(device, surface)) {
        reason = "offers the window no format of 8 bits a channel";
    }
    vkDestroySurfaceKHR(instance, surface, nullptr);
    return reason;
}

}  // namespace camber::viewer
