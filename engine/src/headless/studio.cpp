#include <camber/headless/studio.hpp>

#include "base/failure.hpp"

namespace camber::headless {

Studio::Studio(Gpu& gpu, vulkan::Renderer renderer, vulkan::ModelId model, PatchSet set)
    : gpu_(&gpu), renderer_(std::move(renderer)), model_(model), set_(std::move(set)) {}

Result<Studio> Studio::create(Gpu& gpu, const PatchSet& set, const vulkan::RendererOptions& options) {
    return guarded([&] {
        vulkan::RendererOptions one_at_a_time = options;
        one_at_a_time.frames_in_flight = 1;
        vulkan::Renderer renderer = value_or_fail(vulkan::Renderer::create(gpu.handles(), one_at_a_time));
        const vulkan::ModelId model = value_or_fail(renderer.add_model(set));
        return Studio(gpu, std::move(renderer), model, set);
    });
}

Result<void> Studio::set_model(const PatchSet& set) {
    return guarded([&] {
        value_or_fail(renderer_.update_model(model_, set));
        set_ = set;
    });
}

Result<void> Studio::set_overlay(const PatchSet& curves) {
    if (overlay_) {
        return renderer_.update_model(*overlay_, curves);
    }
    return renderer_.add_model(curves).map([&](vulkan::ModelId id) { overlay_ = id; });
}

Result<void> Studio::replace_shaders(std::span<const vulkan::Spirv> code) {
    renderer_.begin_frame(vulkan::FrameIndex{frames_++});
    return renderer_.replace_shaders(code);
}

FrameReport Studio::run_frame(const vulkan::Request& request, const Use& use) {
    FrameReport report;
    const vulkan::Tally* tally = &report.tally;
    renderer_.begin_frame(vulkan::FrameIndex{frames_++});
    report.device_time = value_or_fail(gpu_->run([&](VkCommandBuffer commands) {
        const vulkan::Prepared prepared = value_or_fail(renderer_.prepare(commands, model_, request));
        tally = &renderer_.tally(prepared);
        return use(commands, prepared);
    }));
    report.tally = *tally;
    report.statistics = renderer_.statistics();
    return report;
}

Result<FrameReport> Studio::render(const vulkan::Request& request, const Canvas& canvas, Color background) {
    return guarded([&] {
        return run_frame(request, [&](VkCommandBuffer commands, vulkan::Prepared prepared) {
            const vulkan::Request curves{
                .view = request.view,
                .style = {.curve_polygons = false, .line_width = 0.6F * request.style.line_width}};
            const auto overlay =
                overlay_ ? std::optional(value_or_fail(renderer_.prepare(commands, *overlay_, curves))) : std::nullopt;
            canvas.begin(commands, background);
            Result<void> drawn = renderer_.draw(commands, prepared, canvas.target());
            drawn = drawn && overlay ? renderer_.draw(commands, *overlay, canvas.target()) : drawn;
            vkCmdEndRenderPass(commands);
            return drawn;
        });
    });
}

Result<FrameReport> Studio::prepare(const vulkan::Request& request) {
    return guarded(
        [&] { return run_frame(request, [](VkCommandBuffer, vulkan::Prepared) { return Result<void>(); }); });
}

Result<PatchMesh> Studio::read_mesh(const vulkan::Request& request) {
    return guarded([&] {
        return request.backend == vulkan::Backend::tessellation ? capture_triangles(request) : copy_buffers(request);
    });
}

Result<PatchMesh> Studio::evaluate(Beta beta, std::span<const SurfaceCoordinate> samples) {
    return guarded([&] {
        constexpr std::size_t batch_size = std::size_t{1} << 20U;
        PatchMesh points{.coordinates = {samples.begin(), samples.end()}};
        for (std::size_t first = 0; first < samples.size(); first += batch_size) {
            const std::span batch = samples.subspan(first, std::min(batch_size, samples.size() - first));
            vulkan::EvaluatedPoints evaluated;
            renderer_.begin_frame(vulkan::FrameIndex{frames_++});
            value_or_fail(gpu_->run([&](VkCommandBuffer commands) {
                evaluated = value_or_fail(renderer_.evaluate(commands, model_, beta, batch));
                return Result<void>();
            }));
            points.positions.insert(points.positions.end(), evaluated.positions.begin(), evaluated.positions.end());
            points.normals.insert(points.normals.end(), evaluated.normals.begin(), evaluated.normals.end());
        }
        return points;
    });
}

}  // namespace camber::headless
