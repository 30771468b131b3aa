#include <imgui.h>
#include <utility>

#include <array>

#include "viewer/layout.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

struct Panel {
    const char* title;
    void (*show)(State&);
    bool starts_open = true;
};

constexpr std::array panels{Panel{"Gallery", gallery_panel},
                            Panel{"Tension", tension_panel},
                            Panel{"Objects", objects_panel},
                            Panel{"Display", display_panel},
                            Panel{"Inspection", inspection_panel, false},
                            Panel{"Tessellation", tessellation_panel, false},
                            Panel{"Performance", performance_panel, false}};

void scene_panels(State& state) {
    for (const Panel& panel : panels) {
        bool& open = state.settings.open_panels.emplace(panel.title, panel.starts_open).first->second;
        ImGui::SetNextItemOpen(open);
        open = ImGui::CollapsingHeader(panel.title);
        if (open) {
            panel.show(state);
            ImGui::Spacing();
        }
    }
}

/// Tells whether it is the inspector's turn. That comes with a selection that was made elsewhere than here.
bool take_turns(const State& state) {
    static bool inspects = false;
    static Selection last;
    if (std::exchange(last, state.selection) != state.selection &&
        !ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows)) {
        inspects = state.selection.object.has_value();
    }
    inspects = inspects || state.tools.wants_position_field;
    for (const bool own : {false, true}) {
        ImGui::PushStyleColor(ImGuiCol_Button,
                              ImGui::GetStyleColorVec4(own == inspects ? ImGuiCol_SliderGrab : ImGuiCol_Button));
        inspects = half_button(own ? "Selection" : "Scene") ? own : inspects;
        ImGui::PopStyleColor();
        if (!own) {
            ImGui::SameLine();
        }
    }
    return inspects;
}

void end_column(State& state, void (*content)(State&)) {
    ImGui::BeginDisabled(state.is_busy());
    content(state);
    ImGui::EndDisabled();
    ImGui::End();
}

}  // namespace

void side_panels(State& state) {
    const WindowLayout layout;
    begin_area("sidebar", layout.sidebar);
    end_column(state, layout.is_narrow() && take_turns(state) ? inspector : scene_panels);
    if (!layout.is_narrow()) {
        begin_area("inspector", layout.inspector);
        end_column(state, inspector);
    }
}

}  // namespace camber::viewer
