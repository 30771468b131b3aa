#include "viewer/panels/keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

void consent_dialog(State& state) {
    if (!begin_dialog("Unsaved work")) {
        return;
    }
    ImGui::Text("Save the changes to %s first?", state.title().c_str());
    ImGui::Spacing();
    const ImVec2 size{7 * ImGui::GetFontSize(), 0};
    const bool save = ImGui::Button("Save", size) || pressed(enter_key);
    ImGui::SameLine();
    const bool discard = ImGui::Button("Discard (D)", size) || pressed(letter_key('D'));
    ImGui::SameLine();
    const bool cancel = ImGui::Button("Cancel", size) || pressed(escape_key);
    if (save || discard || cancel) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    if (save) {
        state.save();
    } else if (const auto action = discard || cancel ? std::exchange(state.awaiting_consent, {}) : nullptr; discard) {
        action();
    }
}

}  // namespace

void dialogs(State& state) {
    if (state.shows_help) {
        help(state);
    }
    if (state.dialog != Dialog::none) {
        file_dialog(state);
    } else if (state.awaiting_consent) {
        consent_dialog(state);
    }
}

}  // namespace camber::viewer
