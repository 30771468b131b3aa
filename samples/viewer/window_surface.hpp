// What the viewer needs of a window's surface, and what it chooses among the options.
#pragma once

#include <optional>

#include "viewer/window.hpp"

namespace camber::viewer {

/// The canvas is copied into the image, and the interface drawn over it.
inline constexpr VkImageUsageFlags window_image_usage =
    VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;

[[nodiscard]] std::optional<VkSurfaceFormatKHR> choose_format(VkPhysicalDevice device, VkSurfaceKHR surface);
/// Opaque if it can be. Every pixel has alpha 1, so the other modes show the same.
[[nodiscard]] VkCompositeAlphaFlagBitsKHR choose_composite_alpha(const VkSurfaceCapabilitiesKHR& surface);
/// One more than the least, so that acquiring an image need not wait for the display.
[[nodiscard]] std::uint32_t choose_image_count(const VkSurfaceCapabilitiesKHR& surface);

/// The end of a sentence about the device; or nothing, if it can.
[[nodiscard]] std::optional<std::string> why_it_cannot_present(const Window& window, VkInstance instance,
                                                               VkPhysicalDevice device, std::uint32_t queue_family);

}  // namespace camber::viewer
