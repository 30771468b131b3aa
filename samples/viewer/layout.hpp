#pragma once

#include <imgui.h>

#include <camber/geometry/vector.hpp>

namespace camber::viewer {

/// In the units of the window.
struct Area {
    Float2 corner;
    Float2 size;
};

/// The parts of the window. They depend on its size alone, so a selection never moves the picture.
struct WindowLayout {
    /// For the present frame.
    WindowLayout();

    [[nodiscard]] bool is_narrow() const { return inspector.corner == sidebar.corner; }

    Area top_bar;
    Area sidebar;
    Area inspector;  ///< In a narrow window it takes turns with the sidebar.
    Area picture;
    Area status_bar;
};

/// ImGui::Begin() for a window that fills an area.
void begin_area(const char* name, const Area& area, ImGuiWindowFlags flags = 0);

[[nodiscard]] inline ImVec2 to_imgui(Float2 point) {
    return {point.x, point.y};
}

}  // namespace camber::viewer
