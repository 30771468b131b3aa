#include <camber/headless/studio.hpp>
#include <utility>

#include "base/failure.hpp"
#include "headless/texture.hpp"
#include "vulkan/device/textured_material.hpp"

namespace camber::headless {

Studio::Studio(Gpu& gpu, vulkan::Renderer renderer, vulkan::ModelId model, PatchSet set, std::uint32_t frames_in_flight)
    : gpu_(&gpu),
      renderer_(std::move(renderer)),
      model_(model),
      set_(std::move(set)),
      frames_in_flight_(frames_in_flight) {}

Result<Studio> Studio::create(Gpu& gpu, const PatchSet& set, const vulkan::RendererOptions& options, Pacing pacing) {
    return guarded([&] {
        vulkan::RendererOptions paced = options;
        paced.frames_in_flight = pacing == Pacing::in_flight ? options.frames_in_flight : 1;
        vulkan::Renderer renderer = value_or_fail(vulkan::Renderer::create(gpu.handles(), paced));
        const vulkan::ModelId model = value_or_fail(renderer.add_model(set));
        return Studio(gpu, std::move(renderer), model, set, paced.frames_in_flight);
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

Result<void> Studio::set_texture(const Image& picture) {
    return guarded([&] {
        const auto& texture = textures_.emplace_back(std::make_shared<const Texture>(*gpu_, picture));
        textured_ = value_or_fail(renderer_.add_material({vulkan::textured_material(), texture->layout()}));
    });
}

bool Studio::is_textured(const vulkan::Request& request) const {
    return textured_ && !request.material && request.style.shading == vulkan::Shading::lit;
}

Result<void> Studio::replace_shaders(std::span<const vulkan::Spirv> code) {
    return guarded([&] {
        // No submission marks the end of this frame, so nothing may still use the pipelines that it retires.
        while (!in_flight_.empty()) {
            finish_oldest();
        }
        begin_frame();
        value_or_fail(renderer_.replace_shaders(code));
    });
}

void Studio::begin_frame() {
    while (!in_flight_.empty() && in_flight_.front().number + frames_in_flight_ <= frames_) {
        finish_oldest();
    }
    renderer_.begin_frame(vulkan::FrameIndex{frames_++});
}

Gpu::Recording Studio::recording(const vulkan::Request& request, const Use& use, const vulkan::Tally*& tally) {
    return [&](VkCommandBuffer commands) {
        vulkan::Request own = request;
        own.material = is_textured(request) ? textured_ : request.material;
        const vulkan::Prepared prepared = value_or_fail(renderer_.prepare(commands, model_, own));
        tally = &renderer_.tally(prepared);
        return use(commands, prepared);
    };
}

void Studio::finish_oldest() {
    const FrameInFlight& frame = in_flight_.front();
    const Seconds time = value_or_fail(gpu_->wait_for(frame.submission));
    reports_.push_back({*frame.tally, frame.statistics, time});
    in_flight_.pop_front();
}

FrameReport Studio::run_frame(const vulkan::Request& request, const Use& use) {
    const vulkan::Tally none;
    const vulkan::Tally* tally = &none;
    begin_frame();
    const Seconds time = value_or_fail(gpu_->run(recording(request, use, tally)));
    return {*tally, renderer_.statistics(), time};
}

Studio::Use Studio::drawing(const vulkan::Request& request, const Canvas& canvas, Color background) {
    return [this, &request, &canvas, background](VkCommandBuffer commands, vulkan::Prepared prepared) {
        const vulkan::Request curves{.view = request.view,
                                     .style = {.curve_polygons = false, .line_width = 0.6F * request.style.line_width}};
        struct Layer {
            vulkan::Prepared prepared;
            bool writes_depth = true;
            VkDescriptorSet set = VK_NULL_HANDLE;
        };
        std::vector<Layer> layers{{prepared, true, is_textured(request) ? textures_.back()->set() : VK_NULL_HANDLE}};
        if (const std::optional<vulkan::Prepared> behind = backdrop_ ? backdrop_(commands) : std::nullopt) {
            layers.insert(layers.begin(), {*behind, false});
        }
        if (overlay_) {
            layers.push_back({value_or_fail(renderer_.prepare(commands, *overlay_, curves))});
        }
        canvas.begin(commands, background);
        Result<void> drawn;
        for (const Layer& layer : layers) {
            vulkan::Target target = canvas.target();
            target.writes_depth = layer.writes_depth;
            drawn = drawn ? renderer_.draw(commands, layer.prepared, target, layer.set) : drawn;
        }
        vkCmdEndRenderPass(commands);
        return drawn;
    };
}

Result<FrameReport> Studio::render(const vulkan::Request& request, const Canvas& canvas, Color background) {
    return guarded([&] { return run_frame(request, drawing(request, canvas, background)); });
}

Result<void> Studio::submit(const vulkan::Request& request, const Canvas& canvas, Color background) {
    return guarded([&] {
        const vulkan::Tally* tally = nullptr;
        begin_frame();
        const Submission submission =
            value_or_fail(gpu_->submit(recording(request, drawing(request, canvas, background), tally)));
        in_flight_.push_back({submission, frames_ - 1, tally, renderer_.statistics()});
    });
}

Result<std::vector<FrameReport>> Studio::take_reports() {
    return guarded([&] {
        while (!in_flight_.empty() && gpu_->has_finished(in_flight_.front().submission)) {
            finish_oldest();
        }
        return std::exchange(reports_, {});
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
            begin_frame();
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
