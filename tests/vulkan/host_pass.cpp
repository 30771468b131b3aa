#include "tests/vulkan/host_pass.hpp"

namespace camber::test {

HostPass::HostPass(const headless::Gpu& gpu) : device_(gpu.handles().device) {
    vkGetPhysicalDeviceMemoryProperties(gpu.handles().physical_device, &kinds_);
    for (std::size_t k = 0; k < images_.size(); ++k) {
        const VkImageUsageFlags usage =
            k < 2 ? VkImageUsageFlags{VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT}
                  : VkImageUsageFlags{VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
        const VkImageCreateInfo image{VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                      nullptr,
                                      0,
                                      VK_IMAGE_TYPE_2D,
                                      formats[k],
                                      {size, size, 1},
                                      1,
                                      1,
                                      VK_SAMPLE_COUNT_1_BIT,
                                      VK_IMAGE_TILING_OPTIMAL,
                                      usage};
        vkCreateImage(device_, &image, nullptr, &images_[k]);
        VkMemoryRequirements needs{};
        vkGetImageMemoryRequirements(device_, images_[k], &needs);
        vkBindImageMemory(device_, images_[k], allocate(needs, 0), 0);
        const VkImageAspectFlags aspect =
            k < 2 ? VkImageAspectFlags{VK_IMAGE_ASPECT_COLOR_BIT}
                  : VkImageAspectFlags{VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT};
        const VkImageViewCreateInfo view{VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                         nullptr,
                                         0,
                                         images_[k],
                                         VK_IMAGE_VIEW_TYPE_2D,
                                         formats[k],
                                         {},
                                         {aspect, 0, 1, 0, 1}};
        vkCreateImageView(device_, &view, nullptr, &views_[k]);
    }
    const VkBufferCreateInfo buffer{VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0, 2 * sizeof(Pixel) * size * size,
                                    VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    vkCreateBuffer(device_, &buffer, nullptr, &pixels_);
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device_, pixels_, &needs);
    vkBindBufferMemory(device_, pixels_, allocate(needs, VK_MEMORY_PROPERTY_HOST_COHERENT_BIT), 0);
    vkMapMemory(device_, memories_.back(), 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void**>(&mapped_));
    create_pass();
}

HostPass::~HostPass() {
    vkDestroyFramebuffer(device_, framebuffer_, nullptr);
    vkDestroyRenderPass(device_, pass_, nullptr);
    vkDestroyBuffer(device_, pixels_, nullptr);
    for (std::size_t k = 0; k < images_.size(); ++k) {
        vkDestroyImageView(device_, views_[k], nullptr);
        vkDestroyImage(device_, images_[k], nullptr);
    }
    for (VkDeviceMemory memory : memories_) {
        vkFreeMemory(device_, memory, nullptr);
    }
}

VkDeviceMemory HostPass::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags) {
    VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size};
    while ((needs.memoryTypeBits >> info.memoryTypeIndex & 1U) == 0 ||
           (~kinds_.memoryTypes[info.memoryTypeIndex].propertyFlags & flags) != 0) {
        ++info.memoryTypeIndex;
    }
    vkAllocateMemory(device_, &info, nullptr, &memories_.emplace_back());
    return memories_.back();
}

void HostPass::create_pass() {
    std::array<VkAttachmentDescription, 3> attachments{};
    std::array<VkAttachmentReference, 3> references{};
    for (std::uint32_t k = 0; k < attachments.size(); ++k) {
        references[k] = {
            k, k < 2 ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
        attachments[k] = {0,
                          formats[k],
                          VK_SAMPLE_COUNT_1_BIT,
                          VK_ATTACHMENT_LOAD_OP_CLEAR,
                          VK_ATTACHMENT_STORE_OP_STORE,
                          VK_ATTACHMENT_LOAD_OP_CLEAR,
                          VK_ATTACHMENT_STORE_OP_STORE,
                          VK_IMAGE_LAYOUT_UNDEFINED,
                          k < 2 ? VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL : references[k].layout};
    }
    const VkSubpassDescription subpass{
        .colorAttachmentCount = 2, .pColorAttachments = references.data(), .pDepthStencilAttachment = &references[2]};
    const VkSubpassDependency copied{0,
                                     VK_SUBPASS_EXTERNAL,
                                     VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                                     VK_PIPELINE_STAGE_TRANSFER_BIT,
                                     VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                     VK_ACCESS_TRANSFER_READ_BIT};
    const VkRenderPassCreateInfo pass{
        VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, nullptr, 0, 3, attachments.data(), 1, &subpass, 1, &copied};
    vkCreateRenderPass(device_, &pass, nullptr, &pass_);
    const VkFramebufferCreateInfo frame{
        VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, nullptr, 0, pass_, 3, views_.data(), size, size, 1};
    vkCreateFramebuffer(device_, &frame, nullptr, &framebuffer_);
}

vulkan::Target HostPass::target() const {
    return {.render_pass = pass_,
            .color_format = formats[0],
            .depth_format = formats[2],
            .more_color_formats = {formats[1]}};
}

void HostPass::begin(VkCommandBuffer commands) const {
    const std::array<VkClearValue, 3> values{{{}, {}, {.depthStencil = {1, 0}}}};
    const VkRenderPassBeginInfo info{
        VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, nullptr, pass_, framebuffer_, {{}, {size, size}}, 3, values.data()};
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}

void HostPass::end(VkCommandBuffer commands) const {
    vkCmdEndRenderPass(commands);
    for (std::size_t k = 0; k < 2; ++k) {
        const VkBufferImageCopy all{k * sizeof(Pixel) * size * size,      0,  0,
                                    {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {}, {size, size, 1}};
        vkCmdCopyImageToBuffer(commands, images_[k], VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, pixels_, 1, &all);
    }
    const VkMemoryBarrier read{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_TRANSFER_WRITE_BIT,
                               VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &read, 0, nullptr,
                         0, nullptr);
}

std::array<int, 4> HostPass::pixel(std::size_t attachment, std::size_t x, std::size_t y) const {
    const Pixel p = mapped_[(attachment * size + y) * size + x];
    return {p.red, p.green, p.blue, p.alpha};
}

}  // namespace camber::test
