#pragma once

#include "support/look.hpp"
#include "support/model.hpp"
#include "support/stage.hpp"

namespace camber::samples {

struct Painting {
    headless::FrameReport frame;
    headless::Seconds cpu_time;
    Vec2 range;  ///< Of the colour scale, if the shading has one.
};

/// Draws a model with its overlays and its colour scale, renewing only what has changed since the last picture.
class Painter {
public:
    Painter(headless::Gpu& gpu, const PatchSet& set);

    Painting paint(const Model& model, const Look& look, const headless::Canvas& canvas);

    [[nodiscard]] Stage& stage() { return stage_; }

private:
    /// What the overlays and the range were made for: a look without its camera.
    struct Dressing {
        Look look;
        Beta beta;

        friend bool operator==(const Dressing&, const Dressing&) = default;
    };

    Stage stage_;
    PatchSet set_;
    std::optional<Dressing> dressed_;
    Vec2 range_{-1, 1};
};

}  // namespace camber::samples
