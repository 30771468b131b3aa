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

constexpr std::array panels{Panel{"Tension", tension_panel},      Panel{"Scene", scene_panel},
                            Panel{"Object", object_panel, false}, Panel{"Tessellation", tessellation_panel},
                            Panel{"Display", display_panel},      Panel{"Figures", figures_panel}};

}  // namespace

float sidebar_width() {
    return std::round(22 * ImGui::GetFontSize());
}

void sidebar(State& state) {
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize({sidebar_width(), ImGui::GetIO().DisplaySize.y});
    ImGui::Begin("sidebar", nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    for (const Panel& panel : panels) {
        if (ImGui::CollapsingHeader(panel.title,
                                    panel.starts_open ? ImGuiTreeNodeFlags_DefaultOpen : ImGuiTreeNodeFlags_None)) {
            panel.show(state);
            ImGui::Spacing();
        }
    }
    ImGui::End();
}

}  // namespace camber::viewer
