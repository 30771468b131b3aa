#pragma once

#include <camber/headless/canvas.hpp>
#include <camber/vulkan/renderer.hpp>

namespace camber::headless {

inline constexpr Color default_background{0.13F, 0.14F, 0.16F};

struct FrameReport {
    vulkan::Tally tally{};
    vulkan::Statistics statistics{};
    Seconds device_time{};
};

/// One model on a Gpu, with calls that return when the device has finished. The Gpu must outlive it, and stay put.
class Studio {
public:
    [[nodiscard]] static Result<Studio> create(Gpu& gpu, const PatchSet& set,
                                               const vulkan::RendererOptions& options = {});

    [[nodiscard]] Result<void> set_model(const PatchSet& set);

    /// Curves that render() draws with the model, at beta 0 and without their polygons.
    [[nodiscard]] Result<void> set_overlay(const PatchSet& curves);

    /// See Renderer::replace_shaders().
    [[nodiscard]] Result<void> replace_shaders(std::span<const vulkan::Spirv> code);

    [[nodiscard]] Result<FrameReport> render(const vulkan::Request& request, const Canvas& canvas,
                                             Color background = default_background);
    /// Only the work that precedes the pass: for the compute back end, the evaluation.
    [[nodiscard]] Result<FrameReport> prepare(const vulkan::Request& request);
    /// What the back end made: its buffers, or the triangles that left the tessellation shaders.
    /// Fails if the device had to coarsen the levels.
    [[nodiscard]] Result<PatchMesh> read_mesh(const vulkan::Request& request);
    /// Evaluates single points in a compute shader. The mesh has those vertices and no triangles.
    [[nodiscard]] Result<PatchMesh> evaluate(Beta beta, std::span<const SurfaceCoordinate> samples);

private:
    using Use = std::function<Result<void>(VkCommandBuffer, vulkan::Prepared)>;

    Studio(Gpu& gpu, vulkan::Renderer renderer, vulkan::ModelId model, PatchSet set);
    FrameReport run_frame(const vulkan::Request& request, const Use& use);
    PatchMesh copy_buffers(const vulkan::Request& request);
    PatchMesh capture_triangles(const vulkan::Request& request);

    Gpu* gpu_;
    vulkan::Renderer renderer_;
    vulkan::ModelId model_;
    std::optional<vulkan::ModelId> overlay_;
    PatchSet set_;
    std::uint64_t frames_ = 0;
};

}  // namespace camber::headless
