#pragma once

#include <camber/headless/studio.hpp>

#include "viewer/document.hpp"

namespace camber::viewer {

/// Everything that decides the picture, besides the document. It is drawn again only when this changes.
struct Look {
    Camera camera{};
    Sampling sampling{};
    vulkan::Backend backend = vulkan::Backend::tessellation;
    vulkan::Style style{};
    Color background{};

    friend bool operator==(const Look&, const Look&) = default;
};

/// What the panels show and change.
struct State {
    Document document;
    headless::DeviceInfo device;
    Look look{};
    double aspect = 1;  ///< Of the picture.

    ObjectId selected_object{};
    std::size_t selected_piece = 0;  ///< A patch or a segment, counted within the object.

    bool betas_linked = true;
    bool playing = false;
    double animation_phase = 0;

    headless::FrameReport frame{};
    headless::Seconds cpu_time{};
    std::string message{};  ///< The last error.

    /// Frames the model from the present direction.
    void fit_camera() { look.camera = fit(look.camera, document.set().points(), aspect); }
    /// Changes the scene. If that fails, it stays as it was and `message` says why.
    void edit(const std::function<void(Scene&)>& change);
    /// Shows a document that has just been opened.
    void reset_view();
    /// Moves the animation on.
    void advance(headless::Seconds elapsed);
};

/// A slider's position from 0 to 1 stands for a beta from 0 to infinity, with 1 in the middle.
[[nodiscard]] double beta_at(double position);
[[nodiscard]] double position_of(double beta);

}  // namespace camber::viewer
