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

void stripe_rows(vulkan::Style& style) {
    label("Direction");
    ImGui::SliderFloat("##angle", &style.stripe_angle, -90, 90, "%.0f\u00B0", ImGuiSliderFlags_AlwaysClamp);
    label("Density");
    ImGui::SliderFloat("##density", &style.stripe_density, 0.25F, 8, "%.2f",
                       ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
}

void section_rows(State& state) {
    constexpr auto planes = std::to_array<samples::Named<std::optional<Axis>>>(
        {{"none", std::nullopt}, {"across x", Axis::x}, {"across y", Axis::y}, {"across z", Axis::z}});
    std::optional<samples::Section>& section = state.look.section;
    const Box box = state.document.set().bounds().empty() ? Box{Vec3(-1), Vec3(1)} : state.document.set().bounds();
    if (auto axis = section ? std::optional(section->axis) : std::nullopt; choose("Section", axis, planes)) {
        section = axis ? std::optional(samples::Section{*axis, glm::dot(box.center(), samples::direction_of(*axis))})
                       : std::nullopt;
    }
    if (section) {
        const Vec3 way = samples::direction_of(section->axis);
        const std::array ends{glm::dot(box.min, way), glm::dot(box.max, way)};
        label("At");
        ImGui::SliderScalar("##place", ImGuiDataType_Double, &section->place, ends.data(), &ends[1], "%.4g",
                            ImGuiSliderFlags_AlwaysClamp);
    }
}

}  // namespace

void inspection_panel(State& state) {
    samples::Look& look = state.look;
    section_rows(state);
    half_checkbox("Probe", state.tools.probes,
                  "The point, its curvatures and their directions, under the pointer  (P)");
    half_checkbox("Normals", look.normals, "Blue along Su x Sv, and pink against it");
    half_checkbox("Comb", look.comb, "The curvature of curves");
    half_checkbox("Diagonals", look.diagonals, "Those of bicubic patches");
    half_checkbox("Bezier net", look.style.bezier_net, "The Bezier-equivalent net at the present beta");
    half_checkbox("B-spline net", look.bspline_net, "Each patch or curve as one span of a uniform B-spline");
    half_checkbox("Hermite form", look.hermite, "The tangents and twists at the corners of bicubic patches");
    half_checkbox("Ribbon bases", look.bases, "Each row of a ribbon as a base curve plus displacements");
}

void display_panel(State& state) {
    samples::Look& look = state.look;
    if (choose("Shading", look.shade, samples::shade_names)) {
        look.range.reset();
    }
    if (samples::scale_title(look.shade.shading)) {
        range_row(state);
        if (is_analytic(look.shade.shading)) {
            label("");
            ImGui::Checkbox("Light on the colours", &look.style.lit_scale);
        }
    } else if (look.shade.shading == vulkan::Shading::zebra || look.shade.shading == vulkan::Shading::isophotes) {
        stripe_rows(look.style);
    }
    ImGui::BeginDisabled(!state.device.features.wireframe);
    half_checkbox("Wireframe", look.style.wireframe);
    ImGui::EndDisabled();
    half_checkbox("Net", look.style.control_net, "Control nets, cages, and the ribbons of multi-sided patches");
    half_checkbox("Ground", look.ground);
    half_checkbox("Names", look.labels);
    label("Up axis");
    for (const auto& [name, axis] : samples::axis_names) {
        if (ImGui::RadioButton(name, state.document.scene().up == axis)) {
            state.document.set_up(axis);
            look.camera = three_quarter_camera(axis);
            state.fit_camera();
        }
        ImGui::SameLine();
    }
    ImGui::NewLine();
}

}  // namespace camber::viewer
