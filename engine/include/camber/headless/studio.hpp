#pragma once

#include <camber/headless/canvas.hpp>
#include <camber/vulkan/renderer.hpp>
#include <deque>

namespace camber::headless {

inline constexpr Color default_background{0.13F, 0.14F, 0.16F};

struct FrameReport {
    vulkan::Tally tally{};
    vulkan::Statistics statistics{};
    Seconds device_time{};
};

/// How many frames Studio::submit() may have under way.
enum class Pacing : std::uint8_t {
    one_at_a_time,
    in_flight,  ///< RendererOptions::frames_in_flight of them. The device must finish them before the Studio ends.
};

class Texture;

/// One model on a Gpu. All calls but submit() return when the device has finished. The Gpu must outlive it, and stay
/// put.
class Studio {
public:
    [[nodiscard]] static Result<Studio> create(Gpu& gpu, const PatchSet& set,
                                               const vulkan::RendererOptions& options = {},
                                               Pacing pacing = Pacing::one_at_a_time);

    [[nodiscard]] Result<void> set_model(const PatchSet& set);

    /// For what the Studio does not wrap, such as materials and edits. Its frames are the Studio's to begin.
    [[nodiscard]] vulkan::Renderer& renderer() { return renderer_; }
    [[nodiscard]] vulkan::ModelId model() const { return model_; }

    /// Curves that render() draws with the model, at beta 0 and without their polygons.
    [[nodiscard]] Result<void> set_overlay(const PatchSet& curves);

    /// render() calls it outside the pass, and draws what it has prepared with renderer() behind the model.
    using Backdrop = std::function<std::optional<vulkan::Prepared>(VkCommandBuffer)>;
    void set_backdrop(Backdrop backdrop) { backdrop_ = std::move(backdrop); }

    /// From now on, Shading::lit without a material shows this picture, by texture_coordinate(). Each picture takes
    /// memory until the Studio ends.
    [[nodiscard]] Result<void> set_texture(const Image& picture);

    /// See Renderer::replace_shaders().
    [[nodiscard]] Result<void> replace_shaders(std::span<const vulkan::Spirv> code);

    [[nodiscard]] Result<FrameReport> render(const vulkan::Request& request, const Canvas& canvas,
                                             Color background = default_background);
    /// render() without waiting for its frame.
    [[nodiscard]] Result<void> submit(const vulkan::Request& request, const Canvas& canvas,
                                      Color background = default_background);
    /// The reports of the submitted frames that have finished since the last call, in order. It does not wait.
    [[nodiscard]] Result<std::vector<FrameReport>> take_reports();

    /// Only the work that precedes the pass: for the compute back end, the evaluation.
    [[nodiscard]] Result<FrameReport> prepare(const vulkan::Request& request);
    /// What the back end made: its buffers, or the triangles that left the tessellation shaders.
    /// Fails if the device had to coarsen the levels.
    [[nodiscard]] Result<PatchMesh> read_mesh(const vulkan::Request& request);
    /// Evaluates single points in a compute shader. The mesh has those vertices and no triangles.
    [[nodiscard]] Result<PatchMesh> evaluate(Beta beta, std::span<const SurfaceCoordinate> samples);

private:
    using Use = std::function<Result<void>(VkCommandBuffer, vulkan::Prepared)>;

    struct FrameInFlight {
        Submission submission;
        std::uint64_t number;
        const vulkan::Tally* tally;
        vulkan::Statistics statistics;
    };

    Studio(Gpu& gpu, vulkan::Renderer renderer, vulkan::ModelId model, PatchSet set, std::uint32_t frames_in_flight);
    void begin_frame();
    [[nodiscard]] bool is_textured(const vulkan::Request& request) const;
    [[nodiscard]] Gpu::Recording recording(const vulkan::Request& request, const Use& use, const vulkan::Tally*& tally);
    void finish_oldest();
    [[nodiscard]] Use drawing(const vulkan::Request& request, const Canvas& canvas, Color background);
    FrameReport run_frame(const vulkan::Request& request, const Use& use);
    PatchMesh copy_buffers(const vulkan::Request& request);
    PatchMesh capture_triangles(const vulkan::Request& request);

    Gpu* gpu_;
    std::vector<std::shared_ptr<const Texture>> textures_;
    std::optional<vulkan::MaterialId> textured_;  ///< With the last of those.
    vulkan::Renderer renderer_;
    vulkan::ModelId model_;
    std::optional<vulkan::ModelId> overlay_;
    Backdrop backdrop_;
    PatchSet set_;
    std::uint64_t frames_ = 0;
    std::uint32_t frames_in_flight_;
    std::deque<FrameInFlight> in_flight_;
    std::vector<FrameReport> reports_;
};

}  // namespace camber::headless
