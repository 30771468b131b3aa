#include "viewer/swapchain.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>
#include <utility>

#include <algorithm>
#include <limits>

#include "rendering/require.hpp"
#include "viewer/window_surface.hpp"

namespace camber::viewer {
namespace {

void check(VkResult result, const char* action) {
    if (result < 0) {
        throw std::runtime_error(fmt::format("cannot {}: VkResult {}", action, static_cast<int>(result)));
    }
}

VkRenderPass create_overlay_pass(VkDevice device, VkFormat format) {
    const VkAttachmentDescription attachment{.format = format,
                                             .samples = VK_SAMPLE_COUNT_1_BIT,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_LOAD,
                                             .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                             .initialLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                             .finalLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR};
    const VkAttachmentReference color{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &color};
    const VkSubpassDependency after_copy{
        .srcSubpass = VK_SUBPASS_EXTERNAL,
        .srcStageMask = VK_PIPELINE_STAGE_TRANSFER_BIT,
        .dstStageMask = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
        .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT};
    const VkRenderPassCreateInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                      .attachmentCount = 1,
                                      .pAttachments = &attachment,
                                      .subpassCount = 1,
                                      .pSubpasses = &subpass,
                                      .dependencyCount = 1,
                                      .pDependencies = &after_copy};
    VkRenderPass pass = VK_NULL_HANDLE;
    check(vkCreateRenderPass(device, &info, nullptr, &pass), "create the window's render pass");
    return pass;
}

VkSemaphore create_semaphore(VkDevice device) {
    const VkSemaphoreCreateInfo info{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    VkSemaphore semaphore = VK_NULL_HANDLE;
    check(vkCreateSemaphore(device, &info, nullptr, &semaphore), "create a semaphore");
    return semaphore;
}

constexpr VkImageSubresourceRange whole_image{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

}  // namespace

Swapchain::Swapchain(headless::Gpu& gpu, const Window& window) : gpu_(&gpu), device_(gpu.handles().device) {
    try {
        set_up(window);
    } catch (...) {
        tear_down();
        throw;
    }
}

Swapchain::~Swapchain() {
    tear_down();
}

void Swapchain::set_up(const Window& window) {
    const vulkan::DeviceHandles& handles = gpu_->handles();
    check(glfwCreateWindowSurface(handles.instance, window.handle(), nullptr, &surface_), "draw into the window");
    format_ = choose_format(handles.physical_device, surface_).value();
    render_pass_ = create_overlay_pass(device_, format_.format);
    for (FrameInFlight& frame : in_flight_) {
        frame.acquired = create_semaphore(device_);
    }
}

void Swapchain::tear_down() {
    destroy_images();
    vkDestroySwapchainKHR(device_, swapchain_, nullptr);
    for (const FrameInFlight& frame : in_flight_) {
        vkDestroySemaphore(device_, frame.acquired, nullptr);
    }
    vkDestroyRenderPass(device_, render_pass_, nullptr);
    vkDestroySurfaceKHR(gpu_->handles().instance, surface_, nullptr);
}

headless::ChannelOrder Swapchain::channel_order() const {
    return format_.format == VK_FORMAT_B8G8R8A8_UNORM ? headless::ChannelOrder::bgra : headless::ChannelOrder::rgba;
}

void Swapchain::destroy_images() {
    vkDeviceWaitIdle(device_);
    for (const WindowImage& frame : std::exchange(images_, {})) {
        vkDestroySemaphore(device_, frame.drawn, nullptr);
        vkDestroyFramebuffer(device_, frame.framebuffer, nullptr);
        vkDestroyImageView(device_, frame.view, nullptr);
    }
}

void Swapchain::rebuild(VkExtent2D size) {
    destroy_images();
    VkSurfaceCapabilitiesKHR surface{};
    check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu_->handles().physical_device, surface_, &surface),
          "measure the window");
    extent_ = {std::clamp(size.width, surface.minImageExtent.width, surface.maxImageExtent.width),
               std::clamp(size.height, surface.minImageExtent.height, surface.maxImageExtent.height)};
    stale_ = extent_.width != size.width || extent_.height != size.height;
    if (stale_) {
        return;  // the window has changed again
    }
    const VkSwapchainCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                                        .surface = surface_,
                                        .minImageCount = choose_image_count(surface),
                                        .imageFormat = format_.format,
                                        .imageColorSpace = format_.colorSpace,
                                        .imageExtent = extent_,
                                        .imageArrayLayers = 1,
                                        .imageUsage = window_image_usage,
                                        .preTransform = surface.currentTransform,
                                        .compositeAlpha = choose_composite_alpha(surface),
                                        .presentMode = VK_PRESENT_MODE_FIFO_KHR,
                                        .clipped = VK_TRUE,
                                        .oldSwapchain = swapchain_};
    VkSwapchainKHR made = VK_NULL_HANDLE;
    const VkResult result = vkCreateSwapchainKHR(device_, &info, nullptr, &made);
    vkDestroySwapchainKHR(device_, std::exchange(swapchain_, made), nullptr);
    check(result, "create a swapchain");

    std::uint32_t count = 0;
    vkGetSwapchainImagesKHR(device_, swapchain_, &count, nullptr);
    std::vector<VkImage> images(count);
    vkGetSwapchainImagesKHR(device_, swapchain_, &count, images.data());
    for (VkImage image : images) {
        add_image(image);
    }
}

void Swapchain::add_image(VkImage image) {
    WindowImage& frame = images_.emplace_back(WindowImage{.image = image, .drawn = create_semaphore(device_)});
    const VkImageViewCreateInfo view{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                     .image = image,
                                     .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                     .format = format_.format,
                                     .subresourceRange = whole_image};
    check(vkCreateImageView(device_, &view, nullptr, &frame.view), "create an image view");
    const VkFramebufferCreateInfo framebuffer{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                              .renderPass = render_pass_,
                                              .attachmentCount = 1,
                                              .pAttachments = &frame.view,
                                              .width = extent_.width,
                                              .height = extent_.height,
                                              .layers = 1};
    check(vkCreateFramebuffer(device_, &framebuffer, nullptr, &frame.framebuffer), "create a framebuffer");
}

void Swapchain::copy_canvas(VkCommandBuffer commands, const headless::Canvas& canvas, glm::uvec2 corner,
                            VkImage image) const {
    const VkImageMemoryBarrier to_copy{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                       .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                       .newLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                       .image = image,
                                       .subresourceRange = whole_image};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, nullptr, 0,
                         nullptr, 1, &to_copy);
    corner = glm::min(corner, glm::uvec2(extent_.width, extent_.height) - 1U);
    const VkExtent3D size{std::min(canvas.extent().width, extent_.width - corner.x),
                          std::min(canvas.extent().height, extent_.height - corner.y), 1};
    const VkImageSubresourceLayers color{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkImageCopy region{
        color, {}, color, {static_cast<std::int32_t>(corner.x), static_cast<std::int32_t>(corner.y), 0}, size};
    vkCmdCopyImage(commands, canvas.image(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, image,
                   VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
}

bool Swapchain::present(VkExtent2D size, const headless::Canvas& canvas, glm::uvec2 corner,
                        const std::function<void(VkCommandBuffer)>& overlay) {
    if (stale_ || size.width != extent_.width || size.height != extent_.height) {
        rebuild(size);
    }
    const auto survives = [this](VkResult result, const char* action) {
        stale_ = stale_ || result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR;
        check(result == VK_ERROR_OUT_OF_DATE_KHR ? VK_SUCCESS : result, action);
        return result != VK_ERROR_OUT_OF_DATE_KHR;
    };
    FrameInFlight& turn = in_flight_[frames_shown_ % in_flight_.size()];
    if (turn.submission) {
        samples::require(gpu_->wait_for(*turn.submission));
    }
    std::uint32_t number = 0;
    if (stale_ || !survives(vkAcquireNextImageKHR(device_, swapchain_, std::numeric_limits<std::uint64_t>::max(),
                                                  turn.acquired, VK_NULL_HANDLE, &number),
                            "get an image of the window")) {
        return false;
    }
    const WindowImage& frame = images_[number];
    const auto record = [&](VkCommandBuffer commands) {
        copy_canvas(commands, canvas, corner, frame.image);
        const VkRenderPassBeginInfo begin{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                          .renderPass = render_pass_,
                                          .framebuffer = frame.framebuffer,
                                          .renderArea = {.extent = extent_}};
        vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
        overlay(commands);
        vkCmdEndRenderPass(commands);
        return Result<void>();
    };
    turn.submission = samples::require(gpu_->submit(record, turn.acquired, frame.drawn));
    ++frames_shown_;
    const VkPresentInfoKHR info{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                .waitSemaphoreCount = 1,
                                .pWaitSemaphores = &frame.drawn,
                                .swapchainCount = 1,
                                .pSwapchains = &swapchain_,
                                .pImageIndices = &number};
    return survives(vkQueuePresentKHR(gpu_->queue(), &info), "show a frame");
}

}  // namespace camber::viewer
