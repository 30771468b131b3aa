#include "viewer/commands.hpp"

#include <fmt/core.h>

#include "editing/orbit.hpp"
#include "rendering/names.hpp"
#include "viewer/actions.hpp"

namespace camber::viewer {
namespace {

class CommandTable {
public:
    /// A line parts it from the group before, within a menu.
    void group(const char* menu, std::vector<Command> members, const char* submenu = "") {
        members.front().starts_group = *submenu == '\0';
        for (Command& command : members) {
            command.menu = menu;
            command.submenu = submenu;
            all.push_back(std::move(command));
        }
    }

    std::vector<Command> all;
};

auto showing(Dialog dialog) {
    return [dialog](State& state) { state.dialog = dialog; };
}

auto adding(NewKind kind, std::size_t sides = 0) {
    return [=](State& state) { add_object(state, kind, sides); };
}

/// `flag` finds a bool in a State, const or not.
Command switching(const char* name, const char* keys, const char* icon, auto flag) {
    return {name, keys, [flag](State& state) { flag(state) = !flag(state); }, {}, flag, icon};
}

Command choosing(const char* name, const char* keys, const char* icon, Gizmo gizmo) {
    return {name,
            keys,
            [gizmo](State& state) { state.tools.gizmo = gizmo; },
            {},
            [gizmo](const State& state) { return state.tools.gizmo == gizmo; },
            icon};
}

Command looking(const char* name, const char* keys, Vec3 (*toward_eye)(Axis up)) {
    return {name, keys, [toward_eye](State& state) {
                const Axis up = state.document.scene().up;
                look_along(state.look.camera, toward_eye(up), up);
                state.fit_camera();
            }};
}

void add_file_menu(CommandTable& table) {
    table.group("File",
                {{"New", "Ctrl+N",
                  [](State& state) { state.open({{}, [](const BuildOptions&) { return samples::compile({}); }}); }},
                 {"Gallery...", "Ctrl+G", showing(Dialog::gallery), {}, {}, "\uf03e"},
                 {"Open...", "Ctrl+O", showing(Dialog::open), {}, {}, "\uf07c"},
                 {"Import into the scene...", "Ctrl+I", showing(Dialog::import)}});
    table.group("File", {{"Save", "Ctrl+S", [](State& state) { state.save(); }, {}, {}, "\uf0c7"},
                         {"Save as...", "Ctrl+Shift+S", showing(Dialog::save)}});
    table.group("File", {{"Export mesh...", "Ctrl+E", showing(Dialog::export_mesh)},
                         {"Export patches...", "", showing(Dialog::export_patches)},
                         {"Screenshot...", "Ctrl+P", showing(Dialog::screenshot)}});
    table.group("File", {switching("Use the desktop's file dialog", "", nullptr,
                                   [](auto& state) -> auto& { return state.settings.uses_desktop_dialog; }),
                         {"Quit", "Ctrl+Q", &State::quit}});
}

void add_edit_menu(CommandTable& table) {
    table.group("Edit", {{"Undo",
                          "Ctrl+Z",
                          &State::undo,
                          [](const State& state) { return !state.document.undo_name().empty(); },
                          {},
                          "\uf112"},
                         {"Redo",
                          "Ctrl+Y",
                          &State::redo,
                          [](const State& state) { return !state.document.redo_name().empty(); },
                          {},
                          "\uf064"}});
    table.group("Edit", {{"Select all points", "Ctrl+A", select_all_points},
                         {"Duplicate", "Ctrl+D", duplicate, has_selection},
                         {"Delete", "Del", delete_selected, has_selection},
                         {"Delete object", "Shift+Del", delete_whole, has_selection}});
    table.group("Edit",
                {choosing("Move", "G", "\uf047", Gizmo::move),
                 choosing("Rotate", "R", "\uf01e", Gizmo::rotate),
                 choosing("Scale", "S", "\uf065", Gizmo::scale),
                 {"Type a position", "T", [](State& state) { state.tools.wants_position_field = true; }, has_selection},
                 switching("Snap", "N", "\uf076", [](auto& state) -> auto& { return state.tools.snaps; })});
}

void add_add_menu(CommandTable& table) {
    table.group("Add", {{"Box", "", adding(NewKind::box)}, {"Cylinder", "", adding(NewKind::cylinder)}});
    table.group("Add", {{"Curve", "", adding(NewKind::curve)},
                        {"Curve through points", "", adding(NewKind::interpolated_curve)},
                        {"Profile to revolve", "", adding(NewKind::profile)}});
    table.group("Add", {{"Patch", "", adding(NewKind::patch)},
                        {"BS-patch", "", adding(NewKind::bs_patch)},
                        {"Grid", "", adding(NewKind::grid)}});
    for (std::size_t sides = 3; sides <= 12; ++sides) {
        table.group("Add", {{fmt::format("{} sides", sides), "", adding(NewKind::multi_sided, sides)}},
                    "Multi-sided patch");
    }
}

void add_model_menu(CommandTable& table) {
    table.group("Model", {{"Extrude faces", "E",
                           [](State& state) { extrude(state, state.tools.extrusion, state.tools.extrusion_scale); },
                           can_extrude},
                          {"Inset faces", "I", [](State& state) { extrude(state, 0, 0.8); }, can_extrude},
                          {"Insert edge loop", "L", insert_loop, can_insert_loop},
                          {"Bridge two faces", "B", bridge, can_bridge}});
    table.group("Model", {{"Fill hole, G1", "Shift+F", [](State& state) { fill(state, 2); }, can_fill},
                          {"Fill hole, G2", "", [](State& state) { fill(state, 3); }, can_fill}});
    table.group("Model",
                {{"Revolve curve", "", revolve, can_revolve}, {"Join two curves", "J", join_selected, can_join}});
    for (const auto& named : samples::axis_names) {
        table.group("Model",
                    {{fmt::format("Across {} = 0", named.name), "",
                      [axis = named.value](State& state) { mirror(state, axis); }, has_selection}},
                    "Mirror");
    }
    for (std::size_t rounds = 0; rounds <= 3; ++rounds) {
        const auto convert = [rounds](State& state) {
            state.replace("Convert to BS", [rounds](const Model& model, const BuildOptions&) {
                return samples::compile_as_bs(model.scene, rounds);
            });
        };
        table.group("Model",
                    {{rounds == 0 ? "As they are" : fmt::format("Each split in {}", 1U << (2 * rounds)), "", convert}},
                    "Convert to BS-patches");
    }
}

void add_view_menu(CommandTable& table) {
    table.group("View",
                {{"Fit", "F", &State::fit_camera, {}, {}, "\uf0b2"},
                 looking("Front", "1", front_of),
                 looking("Side", "3", [](Axis up) { return glm::cross(samples::direction_of(up), front_of(up)); }),
                 looking("Top", "7", samples::direction_of),
                 switching("Orthographic", "5", "\uf1b2",
                           [](auto& state) -> auto& { return state.look.camera.orthographic; })});
    table.group("View",
                {switching("Ground", "", nullptr, [](auto& state) -> auto& { return state.look.ground; }),
                 switching("Probe", "P", "\uf05b", [](auto& state) -> auto& { return state.tools.probes; }),
                 {"Play beta", "Space", &State::toggle_play, {}, [](const State& state) { return state.playing; }}});
    table.group("Help", {{"Search the commands...", "Ctrl+K", showing(Dialog::commands), {}, {}, "\uf002"},
                         {"Mouse and keys", "H", showing(Dialog::help)}});
}

}  // namespace

std::span<const Command> commands() {
    static const std::vector<Command> all = [] {
        CommandTable table;
        for (const auto add : {add_file_menu, add_edit_menu, add_add_menu, add_model_menu, add_view_menu}) {
            add(table);
        }
        return table.all;
    }();
    return all;
}

}  // namespace camber::viewer
