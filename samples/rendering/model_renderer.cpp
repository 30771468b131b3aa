#include "rendering/model_renderer.hpp"

#include <algorithm>
#include <cmath>

#include "rendering/back_patches.hpp"
#include "rendering/parallel_mesh.hpp"
#include "rendering/require.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace camber::samples {

ModelRenderer::ModelRenderer(headless::Gpu& gpu, const PatchSet& set, headless::Pacing pacing)
    : studio_(require(headless::Studio::create(gpu, set, {}, pacing))), set_(set) {}

void ModelRenderer::set_model(const PatchSet& set) {
    require(studio_.set_model(set));
    set_ = set;
    cpu_layout_.reset();
}

void ModelRenderer::update_cpu_mesh(const vulkan::Request& request) {
    const auto start = std::chrono::steady_clock::now();
    const Screen screen =
        std::holds_alternative<PixelError>(request.sampling.density) ? request.view.screen() : Screen{};
    const bool follows_beta = !std::holds_alternative<Level>(request.sampling.density) || request.displacement;
    if (!cpu_layout_ || cpu_displacement_ != request.displacement || cpu_layout_->sampling() != request.sampling ||
        cpu_screen_ != screen || cpu_culling_ != request.culling || (follows_beta && cpu_beta_ != request.beta)) {
        const Surface surface(set_, request.beta);
        const Layout layout = layout_of(surface, request);
        cpu_mesh_ = tessellate_in_parallel(surface, layout, request.displacement);
        const bool culls = request.culling == vulkan::Culling::back_patches && !request.displacement &&
                           std::holds_alternative<PixelError>(request.sampling.density);
        cpu_culled_ = culls ? cull_back_patches(surface, layout, screen, cpu_mesh_.triangles) : 0;
        cpu_layout_ = layout;
    } else if (cpu_beta_ != request.beta) {
        evaluate_in_parallel(Surface(set_, request.beta), *cpu_layout_, cpu_mesh_);
    }
    cpu_displacement_ = request.displacement;
    cpu_screen_ = screen;
    cpu_culling_ = request.culling;
    cpu_beta_ = request.beta;
    cpu_time_ = std::chrono::steady_clock::now() - start;
}

void ModelRenderer::add_cpu_mesh(vulkan::Request& request, const Values& values) {
    cpu_time_ = {};
    with_values_ = {};
    if (request.backend == vulkan::Backend::cpu) {
        update_cpu_mesh(request);
        request.displacement.reset();
        request.cpu_layout = &*cpu_layout_;
        request.cpu_mesh = values ? &(with_values_ = cpu_mesh_) : &cpu_mesh_;
        for (SurfaceCoordinate& at : with_values_.coordinates) {
            at.uv.x = static_cast<float>(values(*cpu_layout_, at));
        }
    }
}

headless::FrameReport ModelRenderer::render(vulkan::Request request, const headless::Canvas& canvas, Color background,
                                            const Values& values) {
    add_cpu_mesh(request, values);
    headless::FrameReport report = require(studio_.render(request, canvas, background));
    report.tally.triangles -= request.backend == vulkan::Backend::cpu ? cpu_culled_ : 0;
    return report;
}

void ModelRenderer::submit(vulkan::Request request, const headless::Canvas& canvas, Color background,
                           const Values& values) {
    add_cpu_mesh(request, values);
    require(studio_.submit(request, canvas, background));
}

vulkan::Backend default_backend(const headless::Gpu& gpu) {
    return gpu.info().features.tessellation ? vulkan::Backend::tessellation : vulkan::Backend::compute;
}

double beta_at(double position) {
    return position < 1 ? position / (1 - position) : std::numeric_limits<double>::infinity();
}

double position_of(double beta) {
    return 1 - 1 / (1 + beta);
}

Polygon framed_points(const Scene& scene, const PatchSet& set) {
    const auto swells = [](const Object& object) {
        return cage_of(object) != nullptr && cage_of(object)->surface == CageSurface::interpolate;
    };
    const std::span points = std::ranges::any_of(scene.objects, swells) ? set.pieces().points() : set.points();
    return {points.begin(), points.end()};
}

Camera starting_camera(const Scene& scene, const PatchSet& set, double aspect) {
    if (scene.camera) {
        return *scene.camera;
    }
    const bool is_plane_drawing = set.patches().empty() && set.bounds().min.z == set.bounds().max.z;
    return fit(is_plane_drawing ? Camera{.eye = {0, 0, 1}, .up = {0, 1, 0}} : three_quarter_camera(scene.up),
               framed_points(scene, set), aspect);
}

void keep_freed_memory() {
#ifdef __GLIBC__
    constexpr int mebibyte = 1 << 20;
    // NOLINTBEGIN(concurrency-mt-unsafe): there is no other thread yet
    mallopt(M_TRIM_THRESHOLD, 1024 * mebibyte);
    mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
    mallopt(M_TOP_PAD, 64 * mebibyte);
    // NOLINTEND(concurrency-mt-unsafe)
#endif
}

}  // namespace camber::samples
