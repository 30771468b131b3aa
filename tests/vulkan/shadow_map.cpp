#include "tests/vulkan/shadow_map.hpp"

#include <bit>

namespace camber::test {

ShadowMap::ShadowMap(VkDevice device) : device_(device) {
    create_image();
    create_pass();
    const VkFramebufferCreateInfo frame{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                        .renderPass = pass_,
                                        .attachmentCount = 1,
                                        .pAttachments = &view_,
                                        .width = size,
                                        .height = size,
                                        .layers = 1};
    vkCreateFramebuffer(device, &frame, nullptr, &framebuffer_);
    const VkQueryPoolCreateInfo query{
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = VK_QUERY_TYPE_OCCLUSION, .queryCount = 1};
    vkCreateQueryPool(device, &query, nullptr, &queries_);
}

ShadowMap::~ShadowMap() {
    vkDestroyQueryPool(device_, queries_, nullptr);
    vkDestroyFramebuffer(device_, framebuffer_, nullptr);
    vkDestroyRenderPass(device_, pass_, nullptr);
    vkDestroyImageView(device_, view_, nullptr);
    vkDestroyImage(device_, image_, nullptr);
    vkFreeMemory(device_, memory_, nullptr);
}

void ShadowMap::create_image() {
    const VkImageCreateInfo image{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                  .imageType = VK_IMAGE_TYPE_2D,
                                  .format = format,
                                  .extent = {size, size, 1},
                                  .mipLevels = 1,
                                  .arrayLayers = 1,
                                  .samples = VK_SAMPLE_COUNT_1_BIT,
                                  .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    vkCreateImage(device_, &image, nullptr, &image_);
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device_, image_, &needs);
    const VkMemoryAllocateInfo memory{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                      static_cast<std::uint32_t>(std::countr_zero(needs.memoryTypeBits))};
    vkAllocateMemory(device_, &memory, nullptr, &memory_);
    vkBindImageMemory(device_, image_, memory_, 0);
    const VkImageViewCreateInfo view{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                     .image = image_,
                                     .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                     .format = format,
                                     .subresourceRange = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 1, 0, 1}};
    vkCreateImageView(device_, &view, nullptr, &view_);
}

void ShadowMap::create_pass() {
    const VkAttachmentDescription attachment{.format = format,
                                             .samples = VK_SAMPLE_COUNT_1_BIT,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                             .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                             .finalLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference depth{0, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    const VkSubpassDescription subpass{.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
                                       .pDepthStencilAttachment = &depth};
    const VkRenderPassCreateInfo pass{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                      .attachmentCount = 1,
                                      .pAttachments = &attachment,
                                      .subpassCount = 1,
                                      .pSubpasses = &subpass};
    vkCreateRenderPass(device_, &pass, nullptr, &pass_);
}

void ShadowMap::begin(VkCommandBuffer commands) const {
    const VkClearValue far{.depthStencil = {1, 0}};
    const VkRenderPassBeginInfo info{
        VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, nullptr, pass_, framebuffer_, {{}, {size, size}}, 1, &far};
    vkCmdResetQueryPool(commands, queries_, 0, 1);
    vkCmdBeginRenderPass(commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}

void ShadowMap::start_counting(VkCommandBuffer commands) const {
    vkCmdBeginQuery(commands, queries_, 0, 0);
}

void ShadowMap::end(VkCommandBuffer commands) const {
    vkCmdEndQuery(commands, queries_, 0);
    vkCmdEndRenderPass(commands);
}

std::uint32_t ShadowMap::samples_drawn() const {
    std::uint32_t samples = 0;
    vkGetQueryPoolResults(device_, queries_, 0, 1, sizeof(samples), &samples, 0, VK_QUERY_RESULT_WAIT_BIT);
    return samples;
}

}  // namespace camber::test
