#pragma once

#include "rendering/annotations.hpp"
#include "rendering/ground.hpp"
#include "rendering/model_renderer.hpp"

namespace camber::samples {

struct SceneReport {
    headless::FrameReport frame;
    headless::Seconds cpu_time;
    Vec2 range;  ///< Of the colour scale, if the shading has one.
};

/// Draws a model with its overlays and its colour scale, renewing only what has changed since the last picture.
class SceneRenderer {
public:
    SceneRenderer(headless::Gpu& gpu, const PatchSet& set, headless::Pacing pacing = headless::Pacing::one_at_a_time);

    SceneReport render(const Model& model, const Look& look, const headless::Canvas& canvas);
    /// The same without waiting, and with the caller's annotations. The report of the frame itself comes later, from
    /// the model renderer's studio.
    SceneReport submit(const Model& model, const Look& look, const Annotations& annotations,
                       const headless::Canvas& canvas);

    [[nodiscard]] ModelRenderer& model_renderer() { return model_renderer_; }

private:
    struct Job {
        vulkan::Request request;
        ModelRenderer::Values values;
    };

    Job plan(const Model& model, const Look& look, const Annotations& annotations, const headless::Canvas& canvas);

    ModelRenderer model_renderer_;
    Ground ground_;
    PatchSet set_;
    std::shared_ptr<const Image> texture_;
    std::optional<PatchSet> overlay_;  ///< That which the device has.
    std::optional<AnnotationInputs> annotated_;
    Annotations annotations_;
};

}  // namespace camber::samples
