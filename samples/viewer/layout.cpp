#include "viewer/layout.hpp"

namespace camber::viewer {

WindowLayout::WindowLayout() {
    const float em = ImGui::GetFontSize();
    const Float2 window(ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y);
    const float bar = std::round(28 * em / 15);
    const Float2 column(std::round(19 * em), std::max(window.y - 2 * bar, 1.0F));
    const bool has_two_columns = window.x >= 72 * em;
    top_bar = {{0, 0}, {window.x, bar}};
    sidebar = {{0, bar}, column};
    inspector = {{has_two_columns ? window.x - column.x : 0, bar}, column};
    picture = {{column.x, bar}, {std::max(window.x - (has_two_columns ? 2.0F : 1.0F) * column.x, 1.0F), column.y}};
    status_bar = {{0, bar + column.y}, {window.x, bar}};
}

void begin_area(const char* name, const Area& area, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(to_imgui(area.corner));
    ImGui::SetNextWindowSize(to_imgui(area.size));
    ImGui::Begin(name, nullptr,
                 flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoSavedSettings);
}

}  // namespace camber::viewer
