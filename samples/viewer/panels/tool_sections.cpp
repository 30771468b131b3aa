// The inspector's sections for moving and for curves.
#include <glm/ext/matrix_transform.hpp>
#include <utility>

#include "viewer/actions.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

void position_row(State& state) {
    const std::size_t points = state.selection.points.size();
    heading(points > 0 ? "Position of " + counted(points, "point") : "Position");
    const Vec3 pivot = *state.marks().pivot;
    const Vec3 noise(1e-13 * state.document.set().bounds().diagonal());
    Vec3 to = state.tools.typed_position.value_or(glm::mix(pivot, Vec3(0), glm::lessThan(glm::abs(pivot), noise)));
    ImGui::SetNextItemWidth(-1);
    if (std::exchange(state.tools.wants_position_field, false)) {
        ImGui::SetKeyboardFocusHere();
    }
    if (ImGui::InputScalarN("##position", ImGuiDataType_Double, &to.x, 3, nullptr, nullptr, "%.5g") && is_usable(to)) {
        state.tools.typed_position = to;
        transform_selection(state, glm::translate(Mat4(1), to - pivot_at_start(state)));
    }
    hint("x, y and z of the middle of what is selected  (T)");
}

}  // namespace

void transform_section(State& state) {
    constexpr auto planes = std::to_array<samples::Named<Symmetry>>(
        {{"none", std::nullopt}, {"across x = 0", Axis::x}, {"across y = 0", Axis::y}, {"across z = 0", Axis::z}});
    if (state.selection.object) {
        position_row(state);
    }
    choose("Symmetry", state.tools.symmetry, planes);
    if (state.tools.snaps) {
        number_field("Snap step", state.tools.snap_step, 1e-30, max_coordinate);
    }
}

void curve_section(State& state) {
    constexpr auto continuities = std::to_array<samples::Named<Continuity>>(
        {{"C0", Continuity::c0}, {"C1", Continuity::c1}, {"C2", Continuity::c2}});
    if (can_join(state)) {
        heading("Two curves");
        choose("Join", state.tools.continuity, continuities);
        command_button(state, "Join two curves");
    } else if (can_revolve(state)) {
        heading("Revolve about the up axis");
        label("Angle");
        ImGui::SliderFloat("##revolution", &state.tools.revolution, 5, 360, "%.0f\u00B0", ImGuiSliderFlags_AlwaysClamp);
        command_button(state, "Revolve curve");
        note("Shift click another curve to join the two.");
    }
}

}  // namespace camber::viewer
