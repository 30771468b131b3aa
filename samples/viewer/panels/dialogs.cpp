#include <fmt/core.h>
#include <utility>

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
    end_dialog(save || discard || cancel);
    if (save) {
        state.save();
    } else if (const auto action = discard || cancel ? std::exchange(state.awaiting_consent, {}) : nullptr; discard) {
        action();
    }
}

void recovery_dialog(State& state) {
    if (!begin_dialog("Recover unsaved work?")) {
        return;
    }
    const Recovery first = state.recoveries.front();
    const auto minutes = static_cast<std::size_t>(std::max<std::int64_t>(first.age.count(), 0));
    ImGui::PushTextWrapPos(23 * ImGui::GetFontSize());
    ImGui::TextUnformatted(fmt::format("The viewer ended with unsaved changes to {}, {} ago.",
                                       first.files.empty() ? "a new scene" : first.files[0],
                                       minutes < 120 ? counted(minutes, "minute") : counted(minutes / 60, "hour"))
                               .c_str());
    ImGui::PopTextWrapPos();
    ImGui::Spacing();
    const ImVec2 size{7 * ImGui::GetFontSize(), 0};
    const bool recover = ImGui::Button("Recover", size) || pressed(enter_key);
    ImGui::SameLine();
    const bool discard = ImGui::Button("Discard", size);
    ImGui::SameLine();
    const bool later = ImGui::Button("Ask later", size) || pressed(escape_key);
    end_dialog(recover || discard || later);
    if (recover) {
        state.recoveries.clear();
        state.recover(first);
    } else if (discard || later) {
        state.recoveries.erase(state.recoveries.begin());
        Autosave::discard(discard ? first.scene : "");
    }
}

}  // namespace

void dialogs(State& state) {
    if (state.dialog == Dialog::help) {
        help(state);
    } else if (state.dialog == Dialog::gallery) {
        gallery_dialog(state);
    } else if (state.dialog == Dialog::commands) {
        command_search(state);
    } else if (state.dialog != Dialog::none) {
        file_dialog(state);
    } else if (state.awaiting_consent) {
        consent_dialog(state);
    } else if (!state.recoveries.empty()) {
        recovery_dialog(state);
    }
}

}  // namespace camber::viewer
