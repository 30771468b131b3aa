#pragma once

#include "viewer/imgui_renderer.hpp"
#include "viewer/window.hpp"

namespace camber::viewer {

/// Dear ImGui with its two back ends and Camber's look.
class Gui {
public:
    Gui(headless::Gpu& gpu, const Window& window, VkRenderPass render_pass);
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    ~Gui();

    static void begin_frame();
    static void end_frame();
    /// A hash of what draw() would draw.
    [[nodiscard]] static std::size_t fingerprint();
    static void draw(VkCommandBuffer commands);

private:
    std::optional<ImguiRenderer> renderer_;
};

}  // namespace camber::viewer
