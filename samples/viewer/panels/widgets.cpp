#include "viewer/panels/widgets.hpp"

#include <algorithm>

#include "rendering/model_renderer.hpp"
#include "viewer/commands.hpp"

namespace camber::viewer {
namespace {

float label_width() {
    return 5.4F * ImGui::GetFontSize();
}

}  // namespace

void label(const char* text) {
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(text);
    ImGui::SameLine(label_width());
    ImGui::SetNextItemWidth(-1);
}

void note(const std::string& text) {
    ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled));
    ImGui::TextWrapped("%s", text.c_str());
    ImGui::PopStyleColor();
}

void figure(const char* name, const std::string& value) {
    ImGui::TextDisabled("%s", name);
    ImGui::SameLine(label_width());
    ImGui::TextWrapped("%s", value.c_str());
}

void heading(const std::string& text) {
    ImGui::Spacing();
    ImGui::Separator();
    ImGui::TextColored(ImGui::GetStyleColorVec4(ImGuiCol_CheckMark), "%s", text.c_str());
}

void hint(const char* text) {
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(22 * ImGui::GetFontSize());
        ImGui::TextUnformatted(text);
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
    }
}

bool half_button(const char* text) {
    const float line = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::GetCursorStartPos().x;
    return ImGui::Button(text, {(line - ImGui::GetStyle().ItemSpacing.x) / 2, 0});
}

bool plain_selectable(const std::string& text, bool selected, ImGuiSelectableFlags flags) {
    std::string line = text;
    std::ranges::replace_if(line, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    const float start = ImGui::GetCursorPosX();
    ImGui::PushID(static_cast<int>(ImGui::GetCursorPosY()));
    const bool clicked = ImGui::Selectable("", selected, flags);
    ImGui::PopID();
    ImGui::SameLine(start);
    ImGui::TextUnformatted(line.c_str());
    return clicked;
}

bool begin_dialog(const char* title) {
    if (!ImGui::IsPopupOpen(title)) {
        ImGui::OpenPopup(title);
    }
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    return ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoSavedSettings);
}

void end_dialog(bool is_done) {
    if (is_done) {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

ImVec2 dialog_room(Float2 ems, float rest) {
    const float em = ImGui::GetFontSize();
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    return {std::clamp(window.x - 3 * em, em, ems.x * em), std::clamp(window.y - (rest + 4) * em, em, ems.y * em)};
}

bool half_checkbox(const char* text, bool& value, const char* explanation) {
    const float middle = ImGui::GetWindowWidth() / 2;
    const bool follows = ImGui::GetItemRectMin().x - ImGui::GetWindowPos().x < middle &&
                         ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x < middle;
    if (follows) {
        ImGui::SameLine(middle);
    }
    const bool changed = ImGui::Checkbox(text, &value);
    if (explanation) {
        hint(explanation);
    }
    return changed;
}

void number_field(const char* name, double& value, double low, double high) {
    ImGui::PushID(name);
    label(name);
    if (double typed = value; ImGui::InputDouble("##number", &typed, 0, 0, "%.4g") && typed >= low && typed <= high) {
        value = typed;
    }
    ImGui::PopID();
}

void command_button(State& state, std::string_view name) {
    const Command& command = *std::ranges::find(commands(), name, &Command::name);
    if (command.is_enabled(state) &&
        ImGui::Button((command.keys.empty() ? command.name : command.name + "  (" + command.keys + ")").c_str(),
                      {-1, 0})) {
        command.run(state);
    }
}

void ratio_slider(const char* name, float& ratio) {
    ImGui::PushID(name);
    label(name);
    ImGui::SliderFloat("##ratio", &ratio, 0.2F, 5, "%.2f", ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    ImGui::PopID();
}

bool beta_slider(const char* name, double& beta) {
    ImGui::PushID(name);
    label(name);
    ImGui::SetNextItemWidth(-4.2F * ImGui::GetFontSize());
    auto position = static_cast<float>(samples::position_of(beta));
    bool changed = ImGui::SliderFloat("##slider", &position, 0, 1, "",
                                      ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    double wanted = changed ? samples::beta_at(position) : beta;
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    changed = ImGui::InputDouble("##number", &wanted, 0, 0, "%.3g", ImGuiInputTextFlags_AutoSelectAll) || changed;
    ImGui::PopID();
    changed = changed && is_valid_beta(wanted);
    beta = changed ? wanted : beta;
    return changed;
}

}  // namespace camber::viewer
