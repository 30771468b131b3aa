#include "viewer/panels/keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"
#include "viewer/thumbnails.hpp"

namespace camber::viewer {
namespace {

/// Returns the one that is clicked, and notes the one under the mouse.
const samples::Exhibit* cards(std::span<const samples::Exhibit> exhibits, const samples::Exhibit*& hovered) {
    const float em = ImGui::GetFontSize();
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const float room = ImGui::GetContentRegionAvail().x + gap;
    const auto columns = static_cast<std::size_t>(std::max(room / (10.5F * em), 1.0F));
    const float width = room / static_cast<float>(columns) - gap;
    const samples::Exhibit* chosen = nullptr;
    for (std::size_t k = 0; k < exhibits.size(); ++k) {
        if (k % columns > 0) {
            ImGui::SameLine();
        }
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        ImGui::PushID(exhibits[k].name);
        chosen = ImGui::Button("", {width, 0.75F * width + 1.6F * em}) ? &exhibits[k] : chosen;
        ImGui::PopID();
        hovered = ImGui::IsItemHovered() ? &exhibits[k] : hovered;
        draw_thumbnail(exhibits[k], corner, {width, 0.75F * width});
        ImGui::GetWindowDrawList()->AddText(
            {corner.x + (width - ImGui::CalcTextSize(exhibits[k].title).x) / 2, corner.y + 0.75F * width + 0.3F * em},
            ImGui::GetColorU32(ImGuiCol_Text), exhibits[k].title);
    }
    return chosen;
}

}  // namespace

void gallery_panel(State& state) {
    const samples::Exhibit* shown = state.source.files.empty() ? nullptr : samples::find_exhibit(state.source.files[0]);
    const std::span all = samples::gallery();
    const std::size_t place = shown ? static_cast<std::size_t>(shown - all.data()) : 0;
    const samples::Exhibit* chosen = nullptr;
    if (ImGui::ArrowButton("previous", ImGuiDir_Left)) {
        chosen = &all[(place + all.size() - 1) % all.size()];
    }
    hint("The previous scene");
    ImGui::SameLine();
    if (ImGui::Button(shown ? shown->title : "Browse...",
                      {-ImGui::GetFrameHeight() - ImGui::GetStyle().ItemSpacing.x, 0})) {
        state.dialog = Dialog::gallery;
    }
    hint("All scenes  (Ctrl+G)");
    ImGui::SameLine();
    if (ImGui::ArrowButton("next", ImGuiDir_Right)) {
        chosen = &all[shown ? (place + 1) % all.size() : 0];
    }
    hint("The next scene");
    if (shown) {
        note(shown->caption);
    }
    if (chosen) {
        state.open({{file_name(*chosen)}});
    }
}

void gallery_dialog(State& state) {
    if (!begin_dialog("Gallery")) {
        return;
    }
    const ImVec2 room = dialog_room({68, 36}, 5);
    const samples::Exhibit* hovered = nullptr;
    ImGui::BeginChild("cards", room, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    const samples::Exhibit* chosen = cards(samples::gallery().first(samples::showcase_size), hovered);
    heading("From the papers");
    const samples::Exhibit* figure = cards(samples::gallery().subspan(samples::showcase_size), hovered);
    chosen = figure ? figure : chosen;
    ImGui::EndChild();
    ImGui::BeginChild("caption", {room.x, 2.1F * ImGui::GetFontSize()}, false, ImGuiWindowFlags_NoScrollbar);
    note(hovered ? hovered->caption : "Point at a scene to see what to try.");
    ImGui::EndChild();
    const bool is_done = ImGui::Button("Close", {-1, 0}) || pressed(escape_key) || chosen != nullptr;
    end_dialog(is_done);
    state.dialog = is_done ? Dialog::none : state.dialog;
    if (chosen) {
        state.open({{file_name(*chosen)}});
    }
}

}  // namespace camber::viewer
