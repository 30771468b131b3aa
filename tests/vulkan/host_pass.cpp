#include "tests/vulkan/host_pass.hpp"

namespace camber::test {

HostPass::HostPass(const headless::Gpu& gpu, std::uint32_t views)
    : device_(gpu.handles().device), layers_(views), pixels_(gpu, 2 * sizeof(Pixel) * size * size * views) {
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
                                      views,
                                      VK_SAMPLE_COUNT_1_BIT,
                                      VK_IMAGE_TILING_OPTIMAL,
                                      usage};
        vkCreateImage(device_, &image, nullptr, &images_[k]);
        VkMemoryRequirements needs{};
        vkGetImageMemoryRequirements(device_, images_[k], &needs);
        vkBindImageMemory(device_, images_[k], memories_.emplace_back(allocate_memory(gpu, needs, 0)), 0);
        const VkImageAspectFlags aspect =
            k < 2 ? VkImageAspectFlags{VK_IMAGE_ASPECT_COLOR_BIT}
                  : VkImageAspectFlags{VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT};
        const VkImageViewCreateInfo view{VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                         nullptr,
                                         0,
                                         images_[k],
                                         VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                         formats[k],
                                         {},
                                         {aspect, 0, 1, 0, views}};
        vkCreateImageView(device_, &view, nullptr, &views_[k]);
    }
    create_pass();
}

HostPass::~HostPass() {
    vkDestroyFramebuffer(device_, framebuffer_, nullptr);
    vkDestroyRenderPass(device_, pass_, nullptr);
    for (std::size_t k = 0; k < images_.size(); ++k) {
        vkDestroyImageView(device_, views_[k], nullptr);
        vkDestroyImage(device_, images_[k], nullptr);
    }
    for (VkDeviceMemory memory : memories_) {
        vkFreeMemory(device_, memory, nullptr);
    }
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
    const std::uint32_t mask = view_mask();
    const VkRenderPassMultiviewCreateInfo multiview{VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO, nullptr, 1,
                                                    &mask};
    const VkRenderPassCreateInfo pass{
        VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, &multiview, 0, 3, attachments.data(), 1, &subpass, 1, &copied};
    vkCreateRenderPass(device_, &pass, nullptr, &pass_);
    const VkFramebufferCreateInfo frame{
        VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, nullptr, 0, pass_, 3, views_.data(), size, size, 1};
    vkCreateFramebuffer(device_, &frame, nullptr, &framebuffer_);
}

vulkan::Target HostPass::target() const {
    return {.render_pass = pass_,
            .color_format = formats[0],
            .depth_format = formats[2],
            .more_color_formats = {formats[1]},
            .view_mask = view_mask()};
}

void HostPass::begin(VkCommandBuffer commands, VkSubpassContents contents) const {
    const std::array<VkClearValue, 3> values{{{}, {}, {.depthStencil = {1, 0}}}};
    const VkRenderPassBeginInfo info{
        VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, nullptr, pass_, framebuffer_, {{}, {size, size}}, 3, values.data()};
    vkCmdBeginRenderPass(commands, &info, contents);
}

void HostPass::end(VkCommandBuffer commands) const {
    vkCmdEndRenderPass(commands);
    for (std::size_t k = 0; k < 2; ++k) {
        const VkBufferImageCopy all{k * sizeof(Pixel) * size * size * layers_,  0,  0,
                                    {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, layers_}, {}, {size, size, 1}};
        vkCmdCopyImageToBuffer(commands, images_[k], VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, pixels_.handle(), 1, &all);
    }
    show_copies_to_host(commands);
}

std::array<int, 4> HostPass::pixel(std::size_t attachment, std::size_t x, std::size_t y, std::size_t view) const {
    const Pixel p = pixels_.as<Pixel>()[((attachment * layers_ + view) * size + y) * size + x];
    return {p.red, p.green, p.blue, p.alpha};
}

}  // namespace camber::test
