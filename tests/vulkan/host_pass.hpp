#pragma once

#include <camber/geometry/image.hpp>
#include <camber/headless/gpu.hpp>
#include <camber/vulkan/request.hpp>

namespace camber::test {

/// A host's pass with two colour attachments, cleared to zero, and depth and stencil, cleared to 1 and 0.
class HostPass {
public:
    static constexpr std::uint32_t size = 16;

    explicit HostPass(const headless::Gpu& gpu);
    ~HostPass();
    HostPass(const HostPass&) = delete;
    HostPass& operator=(const HostPass&) = delete;

    [[nodiscard]] vulkan::Target target() const;
    void begin(VkCommandBuffer commands) const;
    /// It copies both attachments to the host.
    void end(VkCommandBuffer commands) const;
    [[nodiscard]] std::array<int, 4> pixel(std::size_t attachment, std::size_t x, std::size_t y) const;

private:
    static constexpr std::array formats{VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM,
                                        VK_FORMAT_D32_SFLOAT_S8_UINT};

    VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags);
    void create_pass();

    VkDevice device_;
    VkPhysicalDeviceMemoryProperties kinds_{};
    std::array<VkImage, 3> images_{};
    std::array<VkImageView, 3> views_{};
    std::vector<VkDeviceMemory> memories_;
    VkBuffer pixels_{};
    Pixel* mapped_ = nullptr;
    VkRenderPass pass_{};
    VkFramebuffer framebuffer_{};
};

}  // namespace camber::test
