#include <filesystem>

#include "support/gallery.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void scene_panel(State& state) {
    label("Showing");
    if (ImGui::BeginCombo("##gallery", std::filesystem::path(state.document.title()).filename().c_str(),
                          ImGuiComboFlags_HeightLarge)) {
        for (const samples::Exhibit& exhibit : samples::gallery()) {
            if (ImGui::Selectable(file_name(exhibit).c_str())) {
                state.document.open(exhibit.make(), file_name(exhibit));
                state.reset_view();
                state.look.style.shading = exhibit.shading;
            }
        }
        ImGui::EndCombo();
    }
    if (const samples::Exhibit* exhibit = samples::find_exhibit(state.document.title())) {
        note(exhibit->caption);
    }
}

}  // namespace camber::viewer
