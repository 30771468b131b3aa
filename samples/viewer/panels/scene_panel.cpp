#include <filesystem>

#include "support/gallery.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {

void scene_panel(State& state) {
    const auto title_of = [](const samples::Exhibit& exhibit) { return std::string("gallery:") + exhibit.name; };
    label("Showing");
    if (ImGui::BeginCombo("##gallery", std::filesystem::path(state.document.title()).filename().c_str(),
                          ImGuiComboFlags_HeightLarge)) {
        for (const samples::Exhibit& exhibit : samples::gallery()) {
            if (ImGui::Selectable(title_of(exhibit).c_str())) {
                state.document.open(exhibit.make(), title_of(exhibit));
                state.reset_view();
            }
        }
        ImGui::EndCombo();
    }
    for (const samples::Exhibit& exhibit : samples::gallery()) {
        if (title_of(exhibit) == state.document.title()) {
            note(exhibit.caption);
        }
    }
}

}  // namespace camber::viewer
