#pragma once

#include <camber/geometry/image.hpp>
#include <camber/vulkan/request.hpp>

#include "tests/vulkan/host_buffer.hpp"

namespace camber::test {

/// A host's pass with two colour attachments, cleared to zero, and depth and stencil, cleared to 1 and 0.
class HostPass {
public:
    static constexpr std::uint32_t size = 16;

    /// With more than one view it is a pass with multiview.
    explicit HostPass(const headless::Gpu& gpu, std::uint32_t views = 1);
    ~HostPass();
    HostPass(const HostPass&) = delete;
    HostPass& operator=(const HostPass&) = delete;

    [[nodiscard]] vulkan::Target target() const;
    void begin(VkCommandBuffer commands, VkSubpassContents contents = VK_SUBPASS_CONTENTS_INLINE) const;
    /// It copies both attachments to the host.
    void end(VkCommandBuffer commands) const;
    [[nodiscard]] std::array<int, 4> pixel(std::size_t attachment, std::size_t x, std::size_t y,
                                           std::size_t view = 0) const;

private:
    static constexpr std::array formats{VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM,
                                        VK_FORMAT_D32_SFLOAT_S8_UINT};

    [[nodiscard]] std::uint32_t view_mask() const { return layers_ > 1 ? (1U << layers_) - 1 : 0; }
    void create_pass();

    VkDevice device_;
    std::uint32_t layers_;
    std::array<VkImage, 3> images_{};
    std::array<VkImageView, 3> views_{};
    std::vector<VkDeviceMemory> memories_;
    HostBuffer pixels_;
    VkRenderPass pass_{};
    VkFramebuffer framebuffer_{};
};

}  // namespace camber::test
