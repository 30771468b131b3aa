#include <imgui.h>

#include <array>
#include <cmath>

#include "viewer/panels/panels.hpp"

namespace camber::viewer {
namespace {

struct Panel {
    const char* title;
    void (*show)(State&);
};

constexpr std::array panels{Panel{"Tension", tension_panel}, Panel{"Scene", scene_panel},
                            Panel{"Tessellation", tessellation_panel}, Panel{"Display", display_panel},
                            Panel{"Figures", figures_panel}};

}  // namespace

float sidebar_width() {
    return std::round(22 * ImGui::GetFontSize());
}

void sidebar(State& state) {
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize({sidebar_width(), ImGui::GetIO().DisplaySize.y});
    ImGui::Begin("sidebar", nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    for (const Panel& panel : panels) {
        if (ImGui::CollapsingHeader(panel.title, ImGuiTreeNodeFlags_DefaultOpen)) {
            panel.show(state);
            ImGui::Spacing();
        }
    }
    ImGui::End();
}

}  // namespace camber::viewer
