#include "rendering/scene_renderer.hpp"

#include <utility>

#include "rendering/require.hpp"
#include "rendering/scale.hpp"

namespace camber::samples {

using vulkan::Shading;

SceneRenderer::SceneRenderer(headless::Gpu& gpu, const PatchSet& set, headless::Pacing pacing)
    : model_renderer_(gpu, set, pacing), set_(set) {}

SceneRenderer::Job SceneRenderer::plan(const Model& model, const Look& look, const Annotations& annotations,
                                       const headless::Canvas& canvas) {
    if (set_ != model.set) {
        model_renderer_.set_model(model.set);
        set_ = model.set;
    }
    if (look.texture && std::exchange(texture_, look.texture) != look.texture) {
        require(model_renderer_.studio().set_texture(*look.texture));
    }
    if (overlay_ != annotations.overlay) {
        require(model_renderer_.studio().set_overlay(annotations.overlay));
        overlay_ = annotations.overlay;
    }
    ground_.lay(model_renderer_.studio(), model, look, canvas);

    const Shading shading = look.shade.shading;
    // A B-spline net reaches far beyond its patch.
    const double reach = (look.displacement ? std::abs(look.displacement->distance) : 0) +
                         (look.bspline_net ? 3 * set_.bounds().diagonal() : 0);
    vulkan::Request request{.beta = model.scene.beta,
                            .sampling = look.measured_sampling(),
                            .backend = shading == Shading::values ? vulkan::Backend::cpu : look.backend,
                            .view = canvas.view(look.camera, {set_.bounds().min - reach, set_.bounds().max + reach}),
                            .style = look.style,
                            .culling = look.culling,
                            .displacement = look.displacement};
    request.style.shading = shading;
    request.style.range = look.range.value_or(annotations.range);
    ModelRenderer::Values values;
    if (shading == Shading::values) {
        values = [distance = distance_from_bs(model)](const Layout&, SurfaceCoordinate at) { return distance(at); };
    } else if (shading == Shading::level && request.backend == vulkan::Backend::cpu) {
        request.style.shading = Shading::values;
        values = [last = vulkan::no_patch, level = 0.0](const Layout& layout, SurfaceCoordinate at) mutable {
            level = std::exchange(last, at.patch) == at.patch ? level : std::log2(segments(layout.level(at.patch)));
            return level;
        };
    }
    return {request, std::move(values)};
}

SceneReport SceneRenderer::submit(const Model& model, const Look& look, const Annotations& annotations,
                                  const headless::Canvas& canvas) {
    const auto [request, values] = plan(model, look, annotations, canvas);
    model_renderer_.submit(request, canvas, look.background, values);
    return {{}, model_renderer_.cpu_time(), request.style.range};
}

SceneReport SceneRenderer::render(const Model& model, const Look& look, const headless::Canvas& canvas) {
    if (const AnnotationInputs wanted(model, look); annotated_ != wanted) {
        annotations_ = annotate(model, look);
        annotated_ = wanted;
    }
    const auto [request, values] = plan(model, look, annotations_, canvas);
    const headless::FrameReport frame = model_renderer_.render(request, canvas, look.background, values);
    return {frame, model_renderer_.cpu_time(), request.style.range};
}

}  // namespace camber::samples
