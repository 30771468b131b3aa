#pragma once

#include <camber/headless/studio.hpp>
#include <optional>

namespace camber::samples {

/// Draws a model with any of the three back ends, running the CPU's part when it is needed.
class ModelRenderer {
public:
    ModelRenderer(headless::Gpu& gpu, const PatchSet& set, headless::Pacing pacing = headless::Pacing::one_at_a_time);

    void set_model(const PatchSet& set);
    /// For Shading::values, what to show at each vertex.
    using Values = std::function<double(const Layout&, SurfaceCoordinate)>;

    headless::FrameReport render(vulkan::Request request, const headless::Canvas& canvas,
                                 Color background = headless::default_background, const Values& values = {});
    /// The same without waiting. Its report comes from studio().
    void submit(vulkan::Request request, const headless::Canvas& canvas, Color background, const Values& values);

    [[nodiscard]] headless::Studio& studio() { return studio_; }
    /// What the last frame spent on evaluating on the CPU.
    [[nodiscard]] headless::Seconds cpu_time() const { return cpu_time_; }

private:
    void update_cpu_mesh(const vulkan::Request& request);
    void add_cpu_mesh(vulkan::Request& request, const Values& values);

    headless::Studio studio_;
    PatchSet set_;
    PatchMesh cpu_mesh_;
    PatchMesh with_values_;
    std::optional<Layout> cpu_layout_;
    Beta cpu_beta_;
    Screen cpu_screen_;
    std::optional<Displacement> cpu_displacement_;
    vulkan::Culling cpu_culling_{};
    std::size_t cpu_culled_ = 0;  ///< Triangles.
    headless::Seconds cpu_time_{};
};

/// Tessellation shaders where the device has them, and otherwise compute.
[[nodiscard]] vulkan::Backend default_backend(const headless::Gpu& gpu);

/// A slider's position from 0 to 1 stands for a beta from 0 to infinity, with 1 in the middle.
[[nodiscard]] double beta_at(double position);
[[nodiscard]] double position_of(double beta);

/// Points that hold the model between them.
[[nodiscard]] Polygon framed_points(const Scene& scene, const PatchSet& set);

/// The scene's own camera, or one that frames the model.
[[nodiscard]] Camera starting_camera(const Scene& scene, const PatchSet& set, double aspect);

/// Lavapipe frees and reallocates large blocks in every frame. By default glibc hands them back to the kernel each
/// time, which makes frames four times as slow. Call this before any thread starts.
void keep_freed_memory();

}  // namespace camber::samples
