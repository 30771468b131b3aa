#include "viewer/panels/widgets.hpp"

#include "viewer/state.hpp"

namespace camber::viewer {
namespace {

float label_width() {
    return 6.2F * ImGui::GetFontSize();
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

bool beta_slider(const char* name, double& beta) {
    ImGui::PushID(name);
    label(name);
    ImGui::SetNextItemWidth(-4.2F * ImGui::GetFontSize());
    auto position = static_cast<float>(position_of(beta));
    bool changed = ImGui::SliderFloat("##slider", &position, 0, 1, "",
                                      ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    double wanted = changed ? beta_at(position) : beta;
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    changed = ImGui::InputDouble("##number", &wanted, 0, 0, "%.3g", ImGuiInputTextFlags_AutoSelectAll) || changed;
    ImGui::PopID();
    changed = changed && is_valid_beta(wanted);
    beta = changed ? wanted : beta;
    return changed;
}

}  // namespace camber::viewer
