#pragma once

#include <camber/headless/canvas.hpp>
#include <functional>
#include <vector>

#include "viewer/window.hpp"

namespace camber::viewer {

/// Puts frames in the window: a copy of the canvas against the right edge, and a pass for the interface over it.
/// The images are UNORM, as Dear ImGui expects; the canvas already holds sRGB values.
class Swapchain {
public:
    Swapchain(headless::Gpu& gpu, const Window& window);
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;
    ~Swapchain();

    [[nodiscard]] headless::ChannelOrder channel_order() const;
    [[nodiscard]] VkRenderPass render_pass() const { return render_pass_; }

    /// False if the window changed under the frame, which then has to be made again.
    bool present(VkExtent2D size, const headless::Canvas& canvas, const std::function<void(VkCommandBuffer)>& overlay);

private:
    struct Frame {
        VkImage image = VK_NULL_HANDLE;
        VkImageView view = VK_NULL_HANDLE;
        VkFramebuffer framebuffer = VK_NULL_HANDLE;
        VkSemaphore drawn = VK_NULL_HANDLE;
    };

    void set_up(const Window& window);
    void tear_down();
    void rebuild(VkExtent2D size);
    void add_frame(VkImage image);
    void destroy_frames();
    void copy_canvas(VkCommandBuffer commands, const headless::Canvas& canvas, VkImage image) const;

    headless::Gpu* gpu_;
    VkDevice device_;
    VkSurfaceKHR surface_ = VK_NULL_HANDLE;
    VkSurfaceFormatKHR format_{};
    VkRenderPass render_pass_ = VK_NULL_HANDLE;
    VkSemaphore acquired_ = VK_NULL_HANDLE;
    VkSwapchainKHR swapchain_ = VK_NULL_HANDLE;
    VkExtent2D extent_{};
    bool stale_ = true;
    std::vector<Frame> frames_;
};

}  // namespace camber::viewer
