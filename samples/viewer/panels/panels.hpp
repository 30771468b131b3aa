#pragma once

#include "viewer/state.hpp"

namespace camber::viewer {

/// The width of the sidebar, in the units of the window.
[[nodiscard]] float sidebar_width();

// The parts of a frame.
void sidebar(State& state);
void viewport(State& state);
void inspector(State& state);
void dialogs(State& state);
void shortcuts(State& state);

// In the sidebar.
void menu_bar(State& state);
void tension_panel(State& state);
void gallery_panel(State& state);
void objects_panel(State& state);
void display_panel(State& state);
void tessellation_panel(State& state);
void performance_panel(State& state);

// In the inspector.
void side_section(State& state);
void corner_section(State& state);
void multi_sided_section(State& state);
void cage_section(State& state);
void sharpness_row(State& state);
void domain_view(const State& state);

// Over the picture.
void legend(const State& state);
void messages(State& state);
void help(State& state);
void file_dialog(State& state);

}  // namespace camber::viewer
