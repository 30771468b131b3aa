// Stands in for an engine: plain Vulkan 1.3 with dynamic rendering, one image, and a floor to draw.
#pragma once

#include <camber/geometry/camera.hpp>
#include <camber/vulkan/device.hpp>
#include <vector>

#include "must.hpp"

class Host {
public:
    static constexpr VkExtent2D extent{640, 480};
    static constexpr VkViewport viewport{0, 0, extent.width, extent.height, 0, 1};
    static constexpr VkFormat color_format = VK_FORMAT_R8G8B8A8_SRGB;
    static constexpr VkFormat depth_format = VK_FORMAT_D16_UNORM;

    Host();
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    ~Host();

    /// Points the camera at the box.
    void look_at(const camber::Box& box);
    /// Clears, and draws the floor. Depth is reversed.
    void begin_pass() const;
    /// Binds a pipeline that takes positions and normals from bindings 0 and 1.
    void bind_mesh_pipeline(const camber::Mat4& model_from_local) const;
    /// Ends the pass, submits, waits, and writes the picture.
    void finish(const char* png) const;

    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    camber::vulkan::DeviceFeatures features;
    VkCommandBuffer commands = VK_NULL_HANDLE;  ///< It is recording.
    camber::Mat4 view{1};
    camber::Mat4 projection{1};

private:
    struct Attachment {
        VkImage image = VK_NULL_HANDLE;
        VkImageView view = VK_NULL_HANDLE;
    };

    void create_device();
    VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags);
    Attachment create_attachment(VkFormat format, VkImageUsageFlags usage, VkImageAspectFlags aspect);
    [[nodiscard]] VkPipeline create_pipeline(std::span<const std::uint32_t> vertex_code,
                                             std::uint32_t attributes) const;
    void bind(VkPipeline pipeline, const camber::Mat4& model_from_local) const;

    std::uint32_t queue_family_ = 0;
    VkCommandPool pool_ = VK_NULL_HANDLE;
    std::vector<VkDeviceMemory> memories_;
    Attachment color_;
    Attachment depth_;
    VkBuffer pixels_ = VK_NULL_HANDLE;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkPipeline floor_ = VK_NULL_HANDLE;
    VkPipeline mesh_ = VK_NULL_HANDLE;
};
