#include "headless/device_image.hpp"

namespace camber::headless {

DeviceImage create_image(vulkan::Context& context, const ImageShape& shape) {
    const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                 .imageType = VK_IMAGE_TYPE_2D,
                                 .format = shape.format,
                                 .extent = {shape.extent.width, shape.extent.height, 1},
                                 .mipLevels = shape.mip_levels,
                                 .arrayLayers = 1,
                                 .samples = shape.samples,
                                 .usage = shape.usage};
    vulkan::Owned<VkImage> image(context.device, vkCreateImage, vkDestroyImage, info, "create an image");
    VkMemoryRequirements requirements{};
    vkGetImageMemoryRequirements(context.device, image, &requirements);
    vulkan::Memory memory(context, requirements, vulkan::MemoryUse::device);
    vulkan::check(vkBindImageMemory(context.device, image, memory.allocation().memory, memory.allocation().offset),
                  "bind an image's memory");
    vulkan::Owned<VkImageView> view(
        context.device, vkCreateImageView, vkDestroyImageView,
        VkImageViewCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                              .image = image,
                              .viewType = VK_IMAGE_VIEW_TYPE_2D,
                              .format = shape.format,
                              .subresourceRange = {shape.aspect, 0, shape.mip_levels, 0, 1}},
        "create an image view");
    return {std::move(image), std::move(memory), std::move(view)};
}

}  // namespace camber::headless
