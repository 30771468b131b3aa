#pragma once

#include <array>
#include <camber/headless/canvas.hpp>
#include <functional>
#include <vector>

#include "viewer/window.hpp"

namespace camber::viewer {

/// Puts frames in the window: a copy of the canvas, and a pass for the interface over it.
/// The images are UNORM, as Dear ImGui expects; the canvas already holds sRGB values.
class Swapchain {
public:
    static constexpr std::uint32_t frames_in_flight = 2;

    /// The device must be able to present: see why_it_cannot_present().
    Swapchain(headless::Gpu& gpu, const Window& window);
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;
    ~Swapchain();

    [[nodiscard]] headless::ChannelOrder channel_order() const;
    [[nodiscard]] VkRenderPass render_pass() const { return render_pass_; }

    /// It waits only for the frame before the last. False if the window changed under the frame, which then has to be
    /// made again.
    bool present(VkExtent2D size, const headless::Canvas& canvas, glm::uvec2 corner,
                 const std::function<void(VkCommandBuffer)>& overlay);

private:
    struct WindowImage {
        VkImage image = VK_NULL_HANDLE;
        VkImageView view = VK_NULL_HANDLE;
        VkFramebuffer framebuffer = VK_NULL_HANDLE;
        VkSemaphore drawn = VK_NULL_HANDLE;
    };

    struct FrameInFlight {
        VkSemaphore acquired = VK_NULL_HANDLE;
        std::optional<headless::Submission> submission;
    };

    void set_up(const Window& window);
    void tear_down();
    void rebuild(VkExtent2D size);
    void add_image(VkImage image);
    void destroy_images();
    void copy_canvas(VkCommandBuffer commands, const headless::Canvas& canvas, glm::uvec2 corner, VkImage image) const;

    headless::Gpu* gpu_;
    VkDevice device_;
    VkSurfaceKHR surface_ = VK_NULL_HANDLE;
    VkSurfaceFormatKHR format_{};
    VkRenderPass render_pass_ = VK_NULL_HANDLE;
    std::array<FrameInFlight, frames_in_flight> in_flight_;
    std::uint64_t frames_shown_ = 0;
    VkSwapchainKHR swapchain_ = VK_NULL_HANDLE;
    VkExtent2D extent_{};
    bool stale_ = true;
    std::vector<WindowImage> images_;
};

}  // namespace camber::viewer
