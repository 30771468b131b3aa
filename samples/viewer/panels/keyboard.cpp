// The commands by their keys and by their names, and the list of them.
#include <algorithm>
#include <utility>

#include "viewer/commands.hpp"
#include "viewer/panels/keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

bool is_typed(std::string_view keys) {
    const std::string_view last = keys.substr(keys.rfind('+') + 1);
    if (last.empty() || ImGui::GetIO().KeyCtrl != keys.starts_with("Ctrl") ||
        ImGui::GetIO().KeyShift != (keys.find("Shift") != std::string_view::npos)) {
        return false;
    }
    if (last.size() == 1) {
        return pressed(letter_key(last[0]));
    }
    return pressed(last == "Del" ? delete_key : space_key);
}

/// It undoes one thing at a time.
void escape(State& state) {
    if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
        ImGui::SetWindowFocus(nullptr);
    } else if (state.is_busy()) {
        state.cancel();
    } else if (std::exchange(state.error, {}).empty()) {
        state.selection = {};
    }
}

std::string in_lower_case(std::string text) {
    std::ranges::for_each(text, [](char& c) { c = static_cast<char>(std::tolower(static_cast<unsigned char>(c))); });
    return text;
}

/// Those whose names start with the words come first.
std::vector<const Command*> matching(const State& state, const std::string& words) {
    std::vector<const Command*> found;
    for (const Command& command : commands()) {
        if (command.is_enabled(state) &&
            in_lower_case(command.menu + " " + command.full_name()).find(words) != std::string::npos) {
            found.push_back(&command);
        }
    }
    std::ranges::stable_partition(
        found, [&](const Command* command) { return in_lower_case(command->full_name()).starts_with(words); });
    return found;
}

void help_row(const char* input, const char* effect) {
    ImGui::TextUnformatted(input);
    ImGui::SameLine(10.5F * ImGui::GetFontSize());
    ImGui::TextDisabled("%s", effect);
}

}  // namespace

void shortcuts(State& state) {
    if (ImGui::GetIO().WantTextInput || ImGui::IsAnyItemActive() || state.dialog != Dialog::none ||
        state.awaiting_consent || !state.recoveries.empty()) {
        return;
    }
    for (const Command& command : commands()) {
        if (is_typed(command.keys) && command.is_enabled(state)) {
            command.run(state);
        } else if (is_typed(command.keys) && command.menu == "Model") {
            state.notice = '"' + command.name + "\" does not apply to what is selected";
        }
    }
    if (is_typed("Ctrl+Shift+Z")) {
        state.redo();
    } else if (pressed(f1_key)) {
        state.dialog = Dialog::help;
    } else if (pressed(escape_key)) {
        escape(state);
    }
}

void command_search(State& state) {
    static std::array<char, 64> words{};
    if (!begin_dialog("Commands")) {
        return;
    }
    const ImVec2 room = dialog_room({24, 16}, 2);
    if (ImGui::IsWindowAppearing()) {
        words.fill('\0');
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(room.x);
    const bool entered = ImGui::InputTextWithHint("##words", "Type a name, then Enter", words.data(), words.size(),
                                                  ImGuiInputTextFlags_EnterReturnsTrue);
    const std::vector<const Command*> found = matching(state, in_lower_case(words.data()));
    const Command* chosen = entered && !found.empty() ? found.front() : nullptr;
    ImGui::BeginChild("found", room);
    for (const Command* command : found) {
        chosen =
            plain_selectable(command->menu + ": " + command->full_name(), command == found.front()) ? command : chosen;
        ImGui::SameLine(room.x - 1.2F * ImGui::GetFontSize() - ImGui::CalcTextSize(command->keys.c_str()).x);
        ImGui::TextDisabled("%s", command->keys.c_str());
    }
    ImGui::EndChild();
    const bool is_done = chosen != nullptr || entered || pressed(escape_key);
    end_dialog(is_done);
    state.dialog = is_done ? Dialog::none : state.dialog;
    if (chosen) {
        chosen->run(state);
    }
}

void help(State& state) {
    constexpr auto rows = std::to_array<std::array<const char*, 2>>({
        {"Drag", "Orbit"},
        {"Right or Shift drag", "Pan"},
        {"Wheel", "Zoom toward the pointer"},
        {"Click", "Select a patch, a side, a curve or a point"},
        {"Shift click", "Add it to the selection"},
        {"Ctrl drag", "Select the points in a box"},
        {"Drag a point", "Move it; seams stay as smooth as they are"},
        {"... holding X, Y or Z", "Along that axis"},
        {"... holding C", "Let the seams crease"},
        {"Esc", "Close a menu, cancel, or select nothing"},
    });
    if (!begin_dialog("Mouse and keys")) {
        return;
    }
    ImGui::BeginChild("rows", dialog_room({29, 32}, 2));
    std::ranges::for_each(rows, [](const auto& row) { help_row(row[0], row[1]); });
    ImGui::Separator();
    for (const Command& command : commands()) {
        if (!command.keys.empty()) {
            help_row(command.keys.c_str(), command.name.c_str());
        }
    }
    ImGui::EndChild();
    const bool is_done = ImGui::Button("Close", {-1, 0}) || pressed(escape_key) ||
                         (!ImGui::IsWindowAppearing() && pressed(letter_key('H')));
    end_dialog(is_done);
    state.dialog = is_done ? Dialog::none : state.dialog;
}

}  // namespace camber::viewer
