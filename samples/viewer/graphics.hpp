#pragma once

#include <deque>

#include "viewer/gui.hpp"
#include "viewer/state.hpp"
#include "viewer/swapchain.hpp"

namespace camber::viewer {

/// Everything that lives on the device. If that is lost, this is made again and the State goes on.
class Graphics {
public:
    Graphics(const Window& window, headless::GpuOptions options, VkSampleCountFlagBits samples, State& state);
    Graphics(const Graphics&) = delete;
    Graphics& operator=(const Graphics&) = delete;
    ~Graphics();

    /// Gives the picture what the panels leave of the window.
    void follow_window();
    void use_shaders(std::span<const vulkan::Spirv> code);

    /// Draws the scene if it has changed, and shows the frame unless the window has it already.
    /// Tells whether anything is still changing.
    bool show(VkExtent2D size, bool is_damaged);

private:
    /// What the canvas shows.
    struct Picture {
        samples::Look look;
        Beta beta;
        PatchSet set;
        samples::Annotations annotations;

        friend bool operator==(const Picture&, const Picture&) = default;
    };

    /// What is known of a picture before the device has finished it.
    struct Submitted {
        headless::Seconds cpu_time;
        bool analyses;
    };

    bool update_picture();
    void submit_picture(const Model& model, const samples::Look& look, const samples::Annotations& annotations);
    void take_reports();

    State* state_;
    headless::Gpu gpu_;
    Swapchain swapchain_;
    Gui gui_;
    headless::Canvas canvas_;
    samples::SceneRenderer scene_renderer_;
    glm::uvec2 corner_{};                              ///< Of the canvas in the window.
    std::optional<std::array<std::size_t, 3>> shown_;  ///< The fingerprint of the interface, and the size.
    std::optional<Picture> drawn_;
    std::deque<Submitted> in_flight_;
    bool analysis_is_slow_ = false;  ///< Then the surface is only lit while something is being dragged.
    bool shows_preview_ = false;
    bool canvas_is_stale_ = true;
};

}  // namespace camber::viewer
