#pragma once

#include <camber/geometry/image.hpp>
#include <camber/headless/gpu.hpp>
#include <camber/vulkan/request.hpp>

namespace camber::headless {

enum class ChannelOrder : std::uint8_t { rgba, bgra };

struct CanvasOptions {
    VkExtent2D extent{1280, 720};
    VkSampleCountFlagBits samples = VK_SAMPLE_COUNT_4_BIT;  ///< Every device has 1 and 4.
    ChannelOrder order = ChannelOrder::rgba;
};

/// An sRGB image to draw into, with multisampling and reversed depth. The Gpu must outlive it.
class Canvas {
public:
    [[nodiscard]] static Result<Canvas> create(const Gpu& gpu, const CanvasOptions& options = {});
    Canvas(Canvas&& other) noexcept;
    Canvas& operator=(Canvas&& other) noexcept;
    ~Canvas();

    /// Keeps the target, and so the pipelines made for it. The device must not be using the canvas.
    [[nodiscard]] Result<void> resize(VkExtent2D extent);
    [[nodiscard]] VkExtent2D extent() const;
    [[nodiscard]] vulkan::Target target() const;
    /// The whole canvas as `camera` sees it, with a depth range that spans `bounds`.
    [[nodiscard]] vulkan::View view(const Camera& camera, const Box& bounds) const;

    /// Begins the render pass. After vkCmdEndRenderPass the image is ready to be copied from.
    void begin(VkCommandBuffer commands, Color background) const;
    [[nodiscard]] VkImage image() const;
    [[nodiscard]] Result<Image> read(Gpu& gpu) const;

private:
    struct State;
    explicit Canvas(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

}  // namespace camber::headless
