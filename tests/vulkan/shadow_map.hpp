#pragma once

#include <camber/headless/gpu.hpp>
#include <camber/vulkan/request.hpp>

namespace camber::test {

/// A host's depth-only pass, which counts the samples that are drawn into it.
class ShadowMap {
public:
    static constexpr std::uint32_t size = 64;

    explicit ShadowMap(VkDevice device);
    ~ShadowMap();
    ShadowMap(const ShadowMap&) = delete;
    ShadowMap& operator=(const ShadowMap&) = delete;

    [[nodiscard]] vulkan::Target target() const { return {.render_pass = pass_, .depth_format = format}; }
    void begin(VkCommandBuffer commands) const;
    /// Call it after a draw: lavapipe crashes on a query that begins with no graphics pipeline bound.
    void start_counting(VkCommandBuffer commands) const;
    void end(VkCommandBuffer commands) const;
    [[nodiscard]] std::uint32_t samples_drawn() const;

private:
    static constexpr VkFormat format = VK_FORMAT_D16_UNORM;

    void create_image();
    void create_pass();

    VkDevice device_;
    VkImage image_{};
    VkDeviceMemory memory_{};
    VkImageView view_{};
    VkRenderPass pass_{};
    VkFramebuffer framebuffer_{};
    VkQueryPool queries_{};
};

}  // namespace camber::test
