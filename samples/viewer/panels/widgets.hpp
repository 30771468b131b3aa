#pragma once

#include <imgui.h>
#include <camber/geometry/words.hpp>

#include <string>

#include "rendering/names.hpp"
#include "viewer/state.hpp"

namespace camber::viewer {

/// Writes a label in the left column, and gives the next widget the rest of the line.
void label(const char* text);
/// A wrapped line of quiet text.
void note(const std::string& text);
void figure(const char* name, const std::string& value);
/// A rule, and the title of what follows.
void heading(const std::string& text);
/// Shown while the mouse rests on the last widget.
void hint(const char* text);
/// Two of these fill a line.
bool half_button(const char* text);
/// For names that come from files, in which "##" must mean nothing.
bool plain_selectable(const std::string& text, bool selected = false, ImGuiSelectableFlags flags = 0);
/// A modal window in the middle. If this is true, ImGui::EndPopup() must follow.
bool begin_dialog(const char* title);
/// Ends it, and closes it if it is done.
void end_dialog(bool is_done);
/// As much of `ems` font sizes as the window has room for in a dialog, less `rest` for what else is in that.
[[nodiscard]] ImVec2 dialog_room(Float2 ems, float rest);
/// Two to a line. Tells whether it changed.
bool half_checkbox(const char* text, bool& value, const char* explanation = nullptr);
/// A field for a number from `low` to `high`.
void number_field(const char* name, double& value, double low, double high);
/// A button as wide as the line that runs a command of this name, if it applies.
void command_button(State& state, std::string_view name);
void ratio_slider(const char* name, float& ratio);

/// A slider from 0 to infinity, with a field for typing.
bool beta_slider(const char* name, double& beta);

template <class Value, std::size_t Count>
bool choose(const char* name, Value& value, const std::array<samples::Named<Value>, Count>& names) {
    const Value before = value;
    label(name);
    ImGui::PushID(name);
    if (ImGui::BeginCombo("", name_of(names, value), ImGuiComboFlags_HeightLargest)) {
        for (const auto& named : names) {
            value = ImGui::Selectable(named.name, named.value == before) ? named.value : value;
        }
        ImGui::EndCombo();
    }
    ImGui::PopID();
    return value != before;
}

}  // namespace camber::viewer
