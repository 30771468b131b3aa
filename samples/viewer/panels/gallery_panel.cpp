#include "gallery/gallery.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void gallery_panel(State& state) {
    const samples::Exhibit* shown = state.source.files.empty() ? nullptr : samples::find_exhibit(state.source.files[0]);
    const std::span all = samples::gallery();
    const std::size_t place = shown ? static_cast<std::size_t>(shown - all.data()) : 0;
    const samples::Exhibit* chosen = nullptr;
    if (ImGui::ArrowButton("previous", ImGuiDir_Left)) {
        chosen = &all[(place + all.size() - 1) % all.size()];
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-ImGui::GetFrameHeight() - ImGui::GetStyle().ItemSpacing.x);
    if (ImGui::BeginCombo("##gallery", shown ? shown->name : "Choose a scene", ImGuiComboFlags_HeightLargest)) {
        for (const samples::Exhibit& exhibit : all) {
            chosen = ImGui::Selectable(exhibit.name, &exhibit == shown) ? &exhibit : chosen;
            hint(exhibit.caption);
        }
        ImGui::EndCombo();
    }
    ImGui::SameLine();
    if (ImGui::ArrowButton("next", ImGuiDir_Right)) {
        chosen = &all[shown ? (place + 1) % all.size() : 0];
    }
    if (shown) {
        note(shown->caption);
    }
    if (chosen) {
        state.open({{file_name(*chosen)}});
    }
}

}  // namespace camber::viewer
