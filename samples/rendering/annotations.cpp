#include "rendering/annotations.hpp"

#include <algorithm>
#include <utility>

#include "rendering/overlay.hpp"
#include "rendering/scale.hpp"

namespace camber::samples {
namespace {

bool needs_overlay(const Look& look) {
    return look.shade.seams || look.style.control_net || look.section ||
           std::ranges::any_of(look_lines, [&](bool Look::* lines) { return look.*lines; });
}

bool needs_range(const Look& look) {
    return !look.range && scale_title(look.shade.shading) != nullptr;
}

}  // namespace

AnnotationInputs::AnnotationInputs(const Model& model, Look look)
    : set_(model.set), beta_(model.scene.beta), look_(std::move(look)) {
    look_.camera = {};
}

bool needs_annotations(const Look& look) {
    return needs_overlay(look) || needs_range(look);
}

Annotations annotate(const Model& model, const Look& look) {
    Annotations annotations;
    if (needs_overlay(look)) {
        annotations.overlay = compile(overlay_of(model.scene, {model.set, model.scene.beta}, look)).set;
    }
    if (needs_range(look)) {
        annotations.range = automatic_range(model, look.shade.shading, look.camera);
    }
    return annotations;
}

}  // namespace camber::samples
