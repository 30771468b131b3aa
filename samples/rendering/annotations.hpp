// What the CPU works out for a picture besides the surface. On a large model that takes seconds.
#pragma once

#include "rendering/look.hpp"
#include "rendering/model.hpp"

namespace camber::samples {

struct Annotations {
    PatchSet overlay = compile({}).set;
    Vec2 range{-1, 1};  ///< Of the colour scale, where the look sets none.

    friend bool operator==(const Annotations&, const Annotations&) = default;
};

/// What annotations are made again for. The camera is no part of it, so that colours hold still while it moves.
class AnnotationInputs {
public:
    AnnotationInputs(const Model& model, Look look);

    friend bool operator==(const AnnotationInputs&, const AnnotationInputs&) = default;

private:
    PatchSet set_;
    Beta beta_;
    Look look_;
};

[[nodiscard]] bool needs_annotations(const Look& look);
[[nodiscard]] Annotations annotate(const Model& model, const Look& look);

}  // namespace camber::samples
