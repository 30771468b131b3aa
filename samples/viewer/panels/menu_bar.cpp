#include <fmt/core.h>

#include "viewer/new_object.hpp"
#include "viewer/panels/keys.hpp"
#include "viewer/panels/panels.hpp"
#include "viewer/panels/widgets.hpp"

namespace camber::viewer {
namespace {

void new_scene(State& state) {
    state.open({{}, [](const BuildOptions&) { return samples::compile({}); }});
}

void file_menu(State& state) {
    if (ImGui::MenuItem("New", "Ctrl+N")) {
        new_scene(state);
    }
    const auto dialog_item = [&](const char* text, const char* keys, Dialog dialog) {
        state.dialog = ImGui::MenuItem(text, keys) ? dialog : state.dialog;
    };
    dialog_item("Open...", "Ctrl+O", Dialog::open);
    if (ImGui::BeginMenu("Open recent", !state.settings.recent_files.empty())) {
        for (const std::string& file : std::vector(state.settings.recent_files)) {
            if (plain_selectable(file)) {
                state.open({{file}});
            }
        }
        ImGui::EndMenu();
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Save", "Ctrl+S")) {
        state.save();
    }
    dialog_item("Save as...", "Ctrl+Shift+S", Dialog::save);
    ImGui::Separator();
    dialog_item("Export mesh...", "Ctrl+E", Dialog::export_mesh);
    dialog_item("Export patches...", nullptr, Dialog::export_patches);
    dialog_item("Screenshot...", "Ctrl+P", Dialog::screenshot);
    ImGui::Separator();
    if (ImGui::MenuItem("Quit", "Ctrl+Q")) {
        state.quit();
    }
}

void delete_object(State& state) {
    state.edit(
        "Delete",
        [k = index(*state.selection.object)](Scene& scene) {
            scene.objects.erase(scene.objects.begin() + static_cast<std::ptrdiff_t>(k));
        },
        [&state] { state.selection = {}; });
}

void edit_menu(State& state) {
    const std::string undo = state.document.undo_name();
    const std::string redo = state.document.redo_name();
    if (ImGui::MenuItem(undo.empty() ? "Undo" : ("Undo: " + undo).c_str(), "Ctrl+Z", false, !undo.empty())) {
        state.undo();
    }
    if (ImGui::MenuItem(redo.empty() ? "Redo" : ("Redo: " + redo).c_str(), "Ctrl+Y", false, !redo.empty())) {
        state.redo();
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Delete object", "Del", false, state.selection.object.has_value())) {
        delete_object(state);
    }
    if (ImGui::BeginMenu("Convert to BS-patches")) {
        for (std::size_t rounds = 0; rounds <= 3; ++rounds) {
            if (ImGui::MenuItem(rounds == 0 ? "As they are"
                                            : fmt::format("Each split in {}", 1U << (2 * rounds)).c_str())) {
                state.replace("Convert to BS",
                              [rounds](const Model& model) { return samples::compile_as_bs(model.scene, rounds); });
            }
        }
        ImGui::EndMenu();
    }
}

void add_item(State& state, const std::string& text, NewKind kind, std::size_t sides = 0) {
    if (ImGui::MenuItem(text.c_str())) {
        state.edit(
            "Add",
            [object = new_object(kind, state.document.set().bounds(), sides)](Scene& scene) {
                scene.objects.push_back(object);
            },
            [&state] {
                state.selection = {static_cast<ObjectId>(state.document.scene().objects.size() - 1), 0};
                state.fit_camera();
            });
    }
}

void add_menu(State& state) {
    add_item(state, "Curve", NewKind::curve);
    add_item(state, "Curve through points", NewKind::interpolated_curve);
    add_item(state, "Patch", NewKind::patch);
    add_item(state, "BS-patch", NewKind::bs_patch);
    add_item(state, "Grid", NewKind::grid);
    if (ImGui::BeginMenu("Multi-sided patch")) {
        for (std::size_t sides = 3; sides <= 12; ++sides) {
            add_item(state, fmt::format("{} sides", sides), NewKind::multi_sided, sides);
        }
        ImGui::EndMenu();
    }
}

void control_shortcuts(State& state) {
    const bool shift = ImGui::GetIO().KeyShift;
    if (pressed(letter_key('Z')) || pressed(letter_key('Y'))) {
        shift || pressed(letter_key('Y')) ? state.redo() : state.undo();
    } else if (pressed(letter_key('S')) && !shift) {
        state.save();
    } else if (pressed(letter_key('N'))) {
        new_scene(state);
    } else if (pressed(letter_key('Q'))) {
        state.quit();
    }
    for (const auto& [key, dialog] : {std::pair{letter_key('O'), Dialog::open},
                                      {letter_key('E'), Dialog::export_mesh},
                                      {letter_key('P'), Dialog::screenshot}}) {
        state.dialog = pressed(key) ? dialog : state.dialog;
    }
    state.dialog = pressed(letter_key('S')) && shift ? Dialog::save : state.dialog;
}

}  // namespace

void menu_bar(State& state) {
    if (!ImGui::BeginMenuBar()) {
        return;
    }
    for (const auto& [title, menu] : {std::pair{"File", &file_menu}, {"Edit", &edit_menu}, {"Add", &add_menu}}) {
        if (ImGui::BeginMenu(title)) {
            menu(state);
            ImGui::EndMenu();
        }
    }
    state.shows_help = state.shows_help != ImGui::MenuItem("Help");
    ImGui::EndMenuBar();
}

void shortcuts(State& state) {
    if (ImGui::GetIO().WantTextInput || ImGui::IsAnyItemActive() || state.dialog != Dialog::none ||
        state.awaiting_consent) {
        return;
    }
    if (ImGui::GetIO().KeyCtrl) {
        control_shortcuts(state);
    } else if (pressed(letter_key('F'))) {
        state.fit_camera();
    } else if (pressed(letter_key('H')) || pressed(f1_key)) {
        state.shows_help = !state.shows_help;
    } else if (pressed(space_key)) {
        state.toggle_play();
    } else if (pressed(delete_key) && state.selection.object) {
        delete_object(state);
    } else if (pressed(escape_key)) {
        state.selection = std::exchange(state.shows_help, false) ? state.selection : Selection{};
        state.error.clear();
    }
}

}  // namespace camber::viewer
