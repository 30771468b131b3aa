#include <fmt/core.h>
#include <algorithm>

#include "rendering/fonts.hpp"
#include "viewer/commands.hpp"
#include "viewer/layout.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

std::string text_of(const State& state, const Command& command) {
    if (command.name != "Undo" && command.name != "Redo") {
        return command.name;
    }
    const std::string step = command.name == "Undo" ? state.document.undo_name() : state.document.redo_name();
    return step.empty() ? command.name : command.name + ": " + step;
}

void recent_menu(State& state) {
    if (ImGui::BeginMenu("Open recent", !state.settings.recent_files.empty())) {
        for (const std::string& file : std::vector(state.settings.recent_files)) {
            if (plain_selectable(file)) {
                state.open({{file}});
            }
        }
        ImGui::EndMenu();
    }
}

/// The commands at the front that have the same value of this member.
std::span<const Command> leading(std::span<const Command> all, std::string Command::* member) {
    return {all.begin(), std::ranges::find_if(all, [&](const Command& one) { return one.*member != all[0].*member; })};
}

void menu_items(State& state, std::span<const Command> items) {
    for (const Command& command : items) {
        if (command.starts_group && ImGui::GetCursorPosY() > ImGui::GetCursorStartPos().y) {
            ImGui::Separator();
        }
        if (ImGui::MenuItem(text_of(state, command).c_str(), command.keys.c_str(),
                            command.is_on && command.is_on(state), command.is_enabled(state))) {
            command.run(state);
        }
        if (command.name == "Open...") {
            recent_menu(state);
        }
    }
}

void menu(State& state, std::span<const Command> rest) {
    while (!rest.empty()) {
        const std::span part = leading(rest, &Command::submenu);
        if (part[0].submenu.empty()) {
            menu_items(state, part);
        } else if (ImGui::BeginMenu(part[0].submenu.c_str())) {
            menu_items(state, part);
            ImGui::EndMenu();
        }
        rest = rest.subspan(part.size());
    }
}

void toolbar(State& state) {
    static const bool has_icons = !samples::icon_font().empty();
    const float side = ImGui::GetFrameHeight();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    for (const Command& command : commands()) {
        if (command.icon == nullptr || ImGui::GetContentRegionAvail().x < side) {
            continue;
        }
        const bool is_on = command.is_on && command.is_on(state);
        ImGui::PushStyleColor(ImGuiCol_Button,
                              ImGui::GetStyleColorVec4(is_on ? ImGuiCol_SliderGrab : ImGuiCol_MenuBarBg));
        ImGui::BeginDisabled(!command.is_enabled(state));
        if (ImGui::Button(
                fmt::format("{}##{}", has_icons ? command.icon : command.name.substr(0, 2), command.name).c_str(),
                {side, side})) {
            command.run(state);
        }
        ImGui::EndDisabled();
        ImGui::PopStyleColor();
        hint(fmt::format("{}  ({})", text_of(state, command), command.keys).c_str());
    }
    ImGui::PopStyleVar(2);
}

}  // namespace

void top_bar(State& state) {
    const Area area = WindowLayout().top_bar;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                        {ImGui::GetStyle().FramePadding.x, (area.size.y - ImGui::GetFontSize()) / 2});
    begin_area("top bar", area, ImGuiWindowFlags_MenuBar | ImGuiWindowFlags_NoScrollbar);
    if (ImGui::BeginMenuBar()) {
        for (std::span rest = commands(); !rest.empty(); rest = rest.subspan(leading(rest, &Command::menu).size())) {
            if (ImGui::BeginMenu(rest[0].menu.c_str())) {
                menu(state, leading(rest, &Command::menu));
                ImGui::EndMenu();
            }
        }
        toolbar(state);
        ImGui::EndMenuBar();
    }
    ImGui::End();
    ImGui::PopStyleVar();
}

}  // namespace camber::viewer
