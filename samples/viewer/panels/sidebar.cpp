#include <imgui.h>

#include <array>
#include <cmath>

#include "viewer/panels/panels.hpp"

namespace camber::viewer {
namespace {

struct Panel {
    const char* title;
    void (*show)(State&);
    bool starts_open = true;
};

constexpr std::array panels{Panel{"Gallery", gallery_panel},           Panel{"Tension", tension_panel},
                            Panel{"Objects", objects_panel},           Panel{"Display", display_panel},
                            Panel{"Tessellation", tessellation_panel}, Panel{"Performance", performance_panel, false}};

}  // namespace

float sidebar_width() {
    return std::round(22 * ImGui::GetFontSize());
}

void sidebar(State& state) {
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize({sidebar_width(), ImGui::GetIO().DisplaySize.y});
    ImGui::Begin("sidebar", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_MenuBar | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoSavedSettings);
    menu_bar(state);
    ImGui::BeginDisabled(state.is_busy());
    for (const Panel& panel : panels) {
        bool& open = state.settings.open_panels.emplace(panel.title, panel.starts_open).first->second;
        ImGui::SetNextItemOpen(open);
        open = ImGui::CollapsingHeader(panel.title);
        if (open) {
            panel.show(state);
            ImGui::Spacing();
        }
    }
    ImGui::EndDisabled();
    ImGui::End();
}

}  // namespace camber::viewer
