#pragma once

#include "viewer/state.hpp"

namespace camber::viewer {

// The parts of a frame.
void shortcuts(State& state);
void top_bar(State& state);
void side_panels(State& state);
void viewport(State& state);
void status_bar(State& state);
void dialogs(State& state);

// In the sidebar.
void tension_panel(State& state);
void gallery_panel(State& state);
void objects_panel(State& state);
void display_panel(State& state);
void inspection_panel(State& state);
void tessellation_panel(State& state);
void performance_panel(State& state);

// The inspector, and its parts.
void inspector(State& state);
void transform_section(State& state);
void curve_section(State& state);
void side_section(State& state);
void corner_section(State& state);
void multi_sided_section(State& state);
void cage_section(State& state);
void sharpness_row(State& state);
void domain_view(const State& state);

// Dialogs.
void gallery_dialog(State& state);
void command_search(State& state);
void help(State& state);
void file_dialog(State& state);

}  // namespace camber::viewer
