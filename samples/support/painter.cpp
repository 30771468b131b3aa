#include "support/painter.hpp"

#include "support/overlay.hpp"
#include "support/require.hpp"
#include "support/scale.hpp"

namespace camber::samples {

using vulkan::Shading;

Painter::Painter(headless::Gpu& gpu, const PatchSet& set) : stage_(gpu, set), set_(set) {}

Painting Painter::paint(const Model& model, const Look& look, const headless::Canvas& canvas) {
    if (set_ != model.set) {
        dressed_.reset();
        stage_.set_model(model.set);
        set_ = model.set;
    }
    Dressing wanted{look, model.scene.beta};
    wanted.look.camera = {};
    const Shading shading = look.shade.shading;
    if (dressed_ != wanted) {
        const bool has_overlay =
            look.shade.seams || look.diagonals || look.comb || look.style.control_net || !look.highlighted.empty();
        require(stage_.studio().set_overlay(
            compile(has_overlay ? overlay_of(model.scene, {set_, model.scene.beta}, look) : Scene{}).set));
        range_ =
            look.range || !scale_title(shading) ? look.range.value_or(Vec2(-1, 1)) : automatic_range(model, shading);
        dressed_ = wanted;
    }

    vulkan::Request request{.beta = model.scene.beta,
                            .sampling = look.sampling,
                            .backend = shading == Shading::values ? vulkan::Backend::cpu : look.backend,
                            .view = canvas.view(look.camera, set_.bounds()),
                            .style = look.style,
                            .culling = look.culling};
    request.style.shading = shading;
    request.style.range = range_;
    Stage::Values values;
    if (shading == Shading::values) {
        values = [distance = distance_from_bs(model)](const Layout&, SurfaceCoordinate at) { return distance(at); };
    } else if (shading == Shading::level && request.backend == vulkan::Backend::cpu) {
        request.style.shading = Shading::values;
        values = [last = vulkan::no_patch, level = 0.0](const Layout& layout, SurfaceCoordinate at) mutable {
            level = std::exchange(last, at.patch) == at.patch ? level : std::log2(segments(layout.level(at.patch)));
            return level;
        };
    }
    const headless::FrameReport frame = stage_.render(request, canvas, look.background, values);
    return {frame, stage_.cpu_time(), range_};
}

}  // namespace camber::samples
