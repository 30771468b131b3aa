#pragma once

#include "vulkan/device/buffer.hpp"

namespace camber::headless {

struct ImageShape {
    VkExtent2D extent;
    VkFormat format;
    VkImageUsageFlags usage;
    VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT;
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_1_BIT;
    std::uint32_t mip_levels = 1;
};

struct DeviceImage {
    vulkan::Owned<VkImage> image;
    vulkan::Memory memory;
    vulkan::Owned<VkImageView> view;
};

[[nodiscard]] DeviceImage create_image(vulkan::Context& context, const ImageShape& shape);

}  // namespace camber::headless
