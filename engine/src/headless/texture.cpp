#include "headless/texture.hpp"

#include <algorithm>
#include <bit>

#include "base/failure.hpp"

namespace camber::headless {
namespace {

ImageShape shape_for(const vulkan::Context& context, const Image& picture) {
    const std::size_t longest = std::max(picture.width, picture.height);
    if (picture.pixels.empty() || picture.pixels.size() != picture.width * picture.height ||
        longest > context.limits.maxImageDimension2D) {
        fail("a texture of {} x {} pixels cannot be used: a side must be from 1 to {}", picture.width, picture.height,
             context.limits.maxImageDimension2D);
    }
    return {.extent = {vulkan::narrow(picture.width), vulkan::narrow(picture.height)},
            .format = VK_FORMAT_R8G8B8A8_SRGB,
            .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
            .mip_levels = static_cast<std::uint32_t>(std::bit_width(longest))};
}

/// After transfers.
void change_layout(VkCommandBuffer commands, VkImage image, std::uint32_t level, VkImageLayout from, VkImageLayout to) {
    const bool is_done = to == VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    const VkImageMemoryBarrier change{
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
        .dstAccessMask = is_done ? VkAccessFlags{VK_ACCESS_SHADER_READ_BIT}
                                 : VkAccessFlags{VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT},
        .oldLayout = from,
        .newLayout = to,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, level, 1, 0, 1}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT,
                         is_done ? VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT : VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0,
                         nullptr, 0, nullptr, 1, &change);
}

}  // namespace

Texture::Texture(Gpu& gpu, const Image& picture)
    : context_(gpu.handles()),
      shape_(shape_for(context_, picture)),
      image_(create_image(context_, shape_)),
      sampler_(context_.device, vkCreateSampler, vkDestroySampler,
               VkSamplerCreateInfo{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                   .magFilter = VK_FILTER_LINEAR,
                                   .minFilter = VK_FILTER_LINEAR,
                                   .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR,
                                   .maxLod = VK_LOD_CLAMP_NONE},
               "create a sampler") {
    fill(gpu, picture);
    describe();
}

void Texture::fill(Gpu& gpu, const Image& picture) {
    const vulkan::Buffer staging(context_, "texture", picture.pixels.size() * sizeof(Pixel), 0,
                                 vulkan::MemoryUse::upload);
    std::ranges::copy(picture.pixels, staging.mapped<Pixel>().begin());
    constexpr VkImageLayout source = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    constexpr VkImageLayout target = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const auto layer = [](std::uint32_t level) {
        return VkImageSubresourceLayers{VK_IMAGE_ASPECT_COLOR_BIT, level, 0, 1};
    };
    const auto end = [&](std::uint32_t level) {
        const auto side = [&](std::uint32_t size) { return static_cast<std::int32_t>(std::max(size >> level, 1U)); };
        return VkOffset3D{side(shape_.extent.width), side(shape_.extent.height), 1};
    };
    value_or_fail(gpu.run([&](VkCommandBuffer commands) {
        for (std::uint32_t level = 0; level < shape_.mip_levels; ++level) {
            change_layout(commands, image_.image, level, VK_IMAGE_LAYOUT_UNDEFINED, target);
            if (level == 0) {
                const VkBufferImageCopy all{.imageSubresource = layer(0),
                                            .imageExtent = {shape_.extent.width, shape_.extent.height, 1}};
                vkCmdCopyBufferToImage(commands, staging.handle(), image_.image, target, 1, &all);
            } else {
                const VkImageBlit halving{layer(level - 1), {{}, end(level - 1)}, layer(level), {{}, end(level)}};
                vkCmdBlitImage(commands, image_.image, source, image_.image, target, 1, &halving, VK_FILTER_LINEAR);
            }
            change_layout(commands, image_.image, level, target, source);
        }
        for (std::uint32_t level = 0; level < shape_.mip_levels; ++level) {
            change_layout(commands, image_.image, level, source, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
        }
        return Result<void>();
    }));
}

void Texture::describe() {
    constexpr VkDescriptorType type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    const VkDescriptorSetLayoutBinding binding{0, type, 1, VK_SHADER_STAGE_FRAGMENT_BIT};
    layout_ = {
        context_.device, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
        VkDescriptorSetLayoutCreateInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 1, &binding},
        "create a descriptor set layout"};
    const VkDescriptorPoolSize size{type, 1};
    pool_ = {context_.device, vkCreateDescriptorPool, vkDestroyDescriptorPool,
             VkDescriptorPoolCreateInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, 1, &size},
             "create a descriptor pool"};
    VkDescriptorSetLayout own = layout_;
    const VkDescriptorSetAllocateInfo one{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool_, 1, &own};
    vulkan::check(vkAllocateDescriptorSets(context_.device, &one, &set_), "allocate a descriptor set");
    const VkDescriptorImageInfo picture{sampler_, image_.view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     .dstSet = set_,
                                     .descriptorCount = 1,
                                     .descriptorType = type,
                                     .pImageInfo = &picture};
    vkUpdateDescriptorSets(context_.device, 1, &write, 0, nullptr);
}

}  // namespace camber::headless
