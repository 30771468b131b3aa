// What is drawn over the picture.
#pragma once

#include "viewer/panels/picture_space.hpp"
#include "viewer/state.hpp"

namespace camber::viewer {

void draw_selection(State& state, const PictureSpace& space, const std::optional<Handle>& hovered);
void draw_names(const State& state, const PictureSpace& space);
/// It also tells State::probed what is under the pointer.
void draw_probe(State& state, const PictureSpace& space);
/// A click on the end of an axis looks from there. It must come before the item that takes the picture's clicks.
void axis_widget(State& state, const PictureSpace& space);
void draw_errors(const State& state, const PictureSpace& space);

}  // namespace camber::viewer
