#include <fmt/core.h>

#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void cage_section(State& state) {
    const std::size_t object = index(*state.selection.object);
    const Cage& cage = *cage_of(state.selected_object());
    heading("Cage");
    figure("Size",
           fmt::format("{} vertices, {}", cage.mesh.positions.size(), counted(cage.mesh.face_ends.size(), "face")));
    if (CageSurface surface = cage.surface; choose("Surface", surface, samples::surface_names)) {
        state.edit("Surface", [=](Scene& scene) { cage_of(scene.objects[object])->surface = surface; });
    }
    if (!state.selection.piece) {
        note("Click a face to extrude it, or an edge to make it sharp.");
    } else if (!state.selection.side) {
        heading(counted(state.selection.pieces_of(*state.selection.object).size(), "face"));
        number_field("Distance", state.tools.extrusion, -max_coordinate, max_coordinate);
        number_field("Scale", state.tools.extrusion_scale, 1e-3, 1e3);
        for (const char* name : {"Extrude faces", "Inset faces", "Bridge two faces"}) {
            command_button(state, name);
        }
    }
}

// A new sharpness needs a new set-up, so it is taken when the slider is let go.
void sharpness_row(State& state) {
    const Cage& cage = *cage_of(state.selected_object());
    const std::span face = cage.mesh.face(cage.drawn_faces()[*state.selection.piece]);
    const std::array ends{face[*state.selection.side], face[(*state.selection.side + 1) % face.size()]};
    float shown = state.tools.held_sharpness.value_or(
        static_cast<float>(std::min(cage.sharpness(ends[0], ends[1]), infinite_sharpness)));
    label("Sharpness");
    ImGui::SliderFloat("##sharpness", &shown, 0, infinite_sharpness, shown < infinite_sharpness ? "%.1f" : "infinite",
                       ImGuiSliderFlags_AlwaysClamp);
    state.tools.held_sharpness = ImGui::IsItemActive() ? std::optional(shown) : std::nullopt;
    if (ImGui::IsItemDeactivatedAfterEdit()) {
        state.edit("Sharpness", [=, object = index(*state.selection.object)](Scene& scene) {
            cage_of(scene.objects[object])->set_sharpness(ends[0], ends[1], std::round(10.0 * shown) / 10);
        });
    }
}

}  // namespace camber::viewer
