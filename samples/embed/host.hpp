// Stands in for an engine: plain Vulkan 1.3 with dynamic rendering, one image, and a floor to draw.
#pragma once

#include <camber/geometry/camera.hpp>
#include <camber/vulkan/device.hpp>
#include <vector>

#include "must.hpp"

void ensure(VkResult result);

class Host {
public:
    struct Attachment {
        VkImage image = VK_NULL_HANDLE;
        VkImageView view = VK_NULL_HANDLE;
    };

    struct Buffer {
        VkBuffer handle = VK_NULL_HANDLE;
        std::byte* mapped = nullptr;
    };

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
    /// Ends the pass, submits, waits, writes the picture, and starts recording the next.
    void finish(const char* png) const;

    // For samples with passes of their own. What these make lasts as long as the Host.
    Attachment create_attachment(VkFormat format, VkExtent2D size, VkImageUsageFlags usage);
    Buffer create_buffer(VkDeviceSize size, VkBufferUsageFlags usage);
    VkPipeline create_pipeline(std::span<const std::uint32_t> vertex_code, std::span<const std::uint32_t> fragment_code,
                               VkPipelineLayout layout, std::uint32_t attributes = 0);
    VkPipelineShaderStageCreateInfo create_stage(VkShaderStageFlagBits stage, std::span<const std::uint32_t> code);
    /// It clears the attachments to zero.
    void begin_rendering(std::span<const Attachment> colors, Attachment depth, VkExtent2D size) const;
    /// The pass of the picture, without the floor.
    void begin_empty_pass() const { begin_rendering({&color_, 1}, depth_, extent); }
    void wait_for_all(const VkImageMemoryBarrier* image = nullptr) const;

    VkInstance instance = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    camber::vulkan::DeviceFeatures features;
    VkCommandBuffer commands = VK_NULL_HANDLE;  ///< It is recording.
    camber::Mat4 view{1};
    camber::Mat4 projection{1};

private:
    void create_device();
    void start_recording() const;
    VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags);
    void bind(VkPipeline pipeline, const camber::Mat4& model_from_local) const;

    std::uint32_t queue_family_ = 0;
    VkCommandPool pool_ = VK_NULL_HANDLE;
    std::vector<VkDeviceMemory> memories_;
    std::vector<Attachment> attachments_;
    std::vector<VkBuffer> buffers_;
    std::vector<VkShaderModule> modules_;
    std::vector<VkPipeline> pipelines_;
    Attachment color_;
    Attachment depth_;
    Buffer pixels_;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkPipeline floor_ = VK_NULL_HANDLE;
    VkPipeline mesh_ = VK_NULL_HANDLE;
};
