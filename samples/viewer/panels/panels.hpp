#pragma once

#include "viewer/state.hpp"

namespace camber::viewer {

/// The width of the sidebar, in the units of the window.
[[nodiscard]] float sidebar_width();
/// All the panels, down the left edge.
void sidebar(State& state);
/// The mouse and the keys over the picture.
void viewport(State& state);

void scene_panel(State& state);
void tension_panel(State& state);
void object_panel(State& state);
void tessellation_panel(State& state);
void display_panel(State& state);
void figures_panel(State& state);

}  // namespace camber::viewer
