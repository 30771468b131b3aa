// The line under the picture: what is going on, and the legend.
#include <cmath>

#include "rendering/overlay.hpp"
#include "rendering/scale.hpp"
#include "viewer/layout.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

ImColor color_of(Color color) {
    return {color.red, color.green, color.blue};
}

float width_of(const std::string& text) {
    return ImGui::CalcTextSize(text.c_str()).x + ImGui::GetStyle().ItemSpacing.x;
}

void color_bar(float width) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    for (const float half : {0.0F, 0.5F}) {
        const ImU32 left = color_of(vulkan::scale_color(half));
        const ImU32 right = color_of(vulkan::scale_color(half + 0.5));
        ImGui::GetWindowDrawList()->AddRectFilledMultiColor({at.x + half * width, at.y},
                                                            {at.x + (half + 0.5F) * width, at.y + ImGui::GetFontSize()},
                                                            left, right, right, left);
    }
    ImGui::Dummy({width, 0});
}

/// Against the right end. Returns where it starts.
float legend(const State& state) {
    const vulkan::Shading shading = state.look.shade.shading;
    const float bar = 7 * ImGui::GetFontSize();
    float start = ImGui::GetWindowWidth() - ImGui::GetStyle().WindowPadding.x;
    if (const char* title = samples::scale_title(shading)) {
        const std::string low = std::string(title) + "   " + samples::scale_label(shading, state.report.range, 0);
        const std::string high = samples::scale_label(shading, state.report.range, 1);
        start -= width_of(low) + bar + width_of(high);
        ImGui::SetCursorPosX(start);
        ImGui::TextUnformatted(low.c_str());
        ImGui::SameLine();
        color_bar(bar);
        ImGui::SameLine();
        ImGui::TextUnformatted(high.c_str());
    } else if (state.look.shade.seams) {
        start -= width_of("Seams") + 4 * width_of("C0");
        ImGui::SetCursorPosX(start);
        ImGui::TextUnformatted("Seams");
        for (const auto& [name, smoothness] : samples::smoothness_names) {
            ImGui::SameLine();
            ImGui::TextColored(color_of(samples::smoothness_colors[index(smoothness)]), "%s", name);
        }
    }
    return start;
}

/// What does not fit is left out by words, and shows under the mouse.
void fitted_text(const std::string& text, float end) {
    std::string part = text;
    while (ImGui::GetCursorPosX() + width_of(part + "...") > end && part.find(' ') != std::string::npos) {
        part.resize(part.rfind(' '));
    }
    ImGui::TextUnformatted(part == text ? text.c_str() : (part + "...").c_str());
    if (part != text) {
        hint(text.c_str());
    }
}

void hints(const State& state, float end) {
    const std::array plain{"H: help", "Drag: orbit", "Click: select", "Wheel: zoom", "Ctrl+K: commands"};
    const std::array editing{"H: help", "Drag a point or the gizmo", "Shift click: add", "Ctrl drag: box",
                             "Hold C: crease"};
    for (const char* text : state.selection.object ? editing : plain) {
        if (ImGui::GetCursorPosX() + width_of(text) < end) {
            ImGui::TextDisabled("%s", text);
            ImGui::SameLine(0, 1.4F * ImGui::GetFontSize());
        }
    }
}

}  // namespace

void status_bar(State& state) {
    const Area area = WindowLayout().status_bar;
    const float em = ImGui::GetFontSize();
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ImGui::GetStyle().WindowPadding.x, (area.size.y - em) / 2});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, ImGui::GetStyleColorVec4(ImGuiCol_MenuBarBg));
    begin_area("status bar", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    const float end = legend(state);
    ImGui::SetCursorPos(ImGui::GetCursorStartPos());
    if (const std::string activity = state.activity(); !activity.empty()) {
        ImGui::ProgressBar(static_cast<float>(std::fmod(ImGui::GetTime() / 2, 1.0)), {4 * em, em}, "");
        ImGui::SameLine();
        if (state.is_busy()) {
            if (ImGui::SmallButton("Cancel (Esc)")) {
                state.cancel();
            }
            ImGui::SameLine();
        }
        fitted_text(activity, end);
    } else if (!state.probed.empty() || !state.notice.empty()) {
        fitted_text(state.probed.empty() ? state.notice : state.probed, end);
    } else {
        hints(state, end);
    }
    ImGui::End();
}

}  // namespace camber::viewer
