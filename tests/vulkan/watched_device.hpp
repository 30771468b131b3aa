#pragma once

#include <camber/headless/canvas.hpp>
#include <camber/vulkan/renderer.hpp>

namespace camber::test {

/// What a Renderer asked of Vulkan in one frame, seen from outside it.
struct Calls {
    VkDeviceSize copied_bytes = 0;
    VkDeviceSize updated_bytes = 0;  ///< Written from within the command buffer.
    std::size_t allocations = 0;
    std::size_t dispatches = 0;
    std::size_t pipelines = 0;
    std::size_t barriers = 0;
    std::size_t global_barriers = 0;     ///< Those that name no buffer.
    VkPipelineStageFlags awaited = 0;    ///< By any barrier.
    VkBufferUsageFlags index_usage = 0;  ///< Of the last index buffer that was made.
};

/// Since the last frame began.
[[nodiscard]] Calls calls_so_far();

/// A Renderer whose every Vulkan call passes through counters.
class WatchedRenderer {
public:
    WatchedRenderer(headless::Gpu& gpu, const PatchSet& set, vulkan::DeviceFeatures features,
                    vulkan::Allocator* allocator = nullptr, const vulkan::RendererOptions& options = {});
    WatchedRenderer(headless::Gpu& gpu, const PatchSet& set) : WatchedRenderer(gpu, set, gpu.info().features) {}

    void update(const PatchSet& set);
    Result<Calls> warm_up(vulkan::Request request);
    [[nodiscard]] vulkan::Renderer& renderer() { return renderer_; }
    /// Draws its model, or else all of `many`, from a fixed camera.
    Result<Calls> frame(vulkan::Request request, std::span<const vulkan::ModelId> many = {});
    [[nodiscard]] Image picture() const;

private:
    headless::Gpu* gpu_;
    headless::Canvas canvas_;
    vulkan::View view_;
    vulkan::Renderer renderer_;
    vulkan::ModelId model_;
    std::uint64_t frames_ = 0;
};

}  // namespace camber::test
