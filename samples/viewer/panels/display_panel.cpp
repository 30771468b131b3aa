#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void display_panel(State& state) {
    vulkan::Style& style = state.look.style;
    choose("Shading", style.shading, samples::shading_names);
    ImGui::BeginDisabled(!state.device.features.wireframe);
    ImGui::Checkbox("Wireframe", &style.wireframe);
    ImGui::EndDisabled();
    ImGui::SameLine();
    ImGui::Checkbox("Beta net", &style.control_net);
    ImGui::SameLine();
    ImGui::Checkbox("Bezier net", &style.bezier_net);

    label("Up axis");
    for (const auto& [name, axis] : samples::axis_names) {
        if (ImGui::RadioButton(name, state.document.scene().up == axis)) {
            state.document.set_up(axis);
            state.look.camera = three_quarter_camera(axis);
            state.fit_camera();
        }
        ImGui::SameLine();
    }
    if (ImGui::Button("Fit", {-1, 0})) {
        state.fit_camera();
    }
}

}  // namespace camber::viewer
