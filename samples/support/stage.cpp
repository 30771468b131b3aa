#include "support/stage.hpp"

#include <algorithm>
#include <cmath>

#include "support/parallel_mesh.hpp"
#include "support/require.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace camber::samples {

Stage::Stage(headless::Gpu& gpu, const PatchSet& set)
    : studio_(require(headless::Studio::create(gpu, set))), set_(set) {}

void Stage::set_model(const PatchSet& set) {
    require(studio_.set_model(set));
    set_ = set;
    cpu_layout_.reset();
}

void Stage::update_cpu_mesh(const vulkan::Request& request) {
    const auto start = std::chrono::steady_clock::now();
    if (!cpu_layout_ || cpu_layout_->sampling() != request.sampling) {
        const Layout layout = require(Layout::create(set_, request.sampling));
        cpu_mesh_ = tessellate_in_parallel(Surface(set_, request.beta), layout);
        cpu_layout_ = layout;
    } else if (cpu_beta_ != request.beta) {
        evaluate_in_parallel(Surface(set_, request.beta), *cpu_layout_, cpu_mesh_);
    }
    cpu_beta_ = request.beta;
    cpu_time_ = std::chrono::steady_clock::now() - start;
}

headless::FrameReport Stage::render(vulkan::Request request, const headless::Canvas& canvas, Color background) {
    cpu_time_ = {};
    if (request.backend == vulkan::Backend::cpu) {
        update_cpu_mesh(request);
        request.cpu_mesh = &cpu_mesh_;
    }
    return require(studio_.render(request, canvas, background));
}

vulkan::Backend default_backend(const headless::Gpu& gpu) {
    return gpu.info().features.tessellation ? vulkan::Backend::tessellation : vulkan::Backend::compute;
}

Level default_level(const PatchSet& set) {
    constexpr double cells = 50'000;
    const double level = std::sqrt(cells / static_cast<double>(set.patches().size() + 1));
    return Level{static_cast<std::uint32_t>(std::clamp(level, 1.0, 32.0))};
}

Camera starting_camera(const Scene& scene, const PatchSet& set, double aspect) {
    if (scene.camera) {
        return *scene.camera;
    }
    const bool is_plane_drawing = set.patches().empty() && set.bounds().min.z == set.bounds().max.z;
    return fit(is_plane_drawing ? Camera{.eye = {0, 0, 1}, .up = {0, 1, 0}} : three_quarter_camera(scene.up),
               set.points(), aspect);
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
