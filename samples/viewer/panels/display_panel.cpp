#include "rendering/scale.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

void range_row(State& state) {
    label("Range");
    if (bool automatic = !state.look.range; ImGui::Checkbox("Auto", &automatic)) {
        state.look.range = automatic ? std::nullopt : std::optional(state.report.range);
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    if (Vec2 range = state.report.range;
        ImGui::InputScalarN("##range", ImGuiDataType_Double, &range.x, 2, nullptr, nullptr, "%.3g") &&
        range.x < range.y) {
        state.look.range = range;
    }
}

}  // namespace

void display_panel(State& state) {
    samples::Look& look = state.look;
    if (choose("Shading", look.shade, samples::shade_names)) {
        look.range.reset();
    }
    if (samples::scale_title(look.shade.shading)) {
        range_row(state);
    }
    const float column = 7 * ImGui::GetFontSize();
    ImGui::BeginDisabled(!state.device.features.wireframe);
    ImGui::Checkbox("Wireframe", &look.style.wireframe);
    ImGui::EndDisabled();
    ImGui::SameLine(1.15F * column);
    ImGui::Checkbox("Net", &look.style.control_net);
    hint("Control nets, and the ribbons of multi-sided patches");
    ImGui::SameLine(1.95F * column);
    ImGui::Checkbox("Bezier net", &look.style.bezier_net);
    hint("The Bezier-equivalent net at the present beta");
    ImGui::Checkbox("Diagonals", &look.diagonals);
    ImGui::SameLine(1.15F * column);
    ImGui::Checkbox("Curvature comb", &look.comb);
    label("Up axis");
    for (const auto& [name, axis] : samples::axis_names) {
        if (ImGui::RadioButton(name, state.document.scene().up == axis)) {
            state.document.set_up(axis);
            look.camera = three_quarter_camera(axis);
            state.fit_camera();
        }
        ImGui::SameLine();
    }
    if (ImGui::Button("Fit", {-1, 0})) {
        state.fit_camera();
    }
}

}  // namespace camber::viewer
