// The modelling commands, on the selection of a State. Each `can_` tells whether the one after it applies.
#pragma once

#include "editing/new_object.hpp"
#include "viewer/state.hpp"

namespace camber::viewer {

void add_object(State& state, NewKind kind, std::size_t sides = 0);
void select_all_points(State& state);
/// Part of a gesture: the map is all that it has done so far.
void transform_selection(State& state, const Mat4& map, bool keeps_smoothness = true);
/// The pivot of the selection when the present move began.
[[nodiscard]] Vec3 pivot_at_start(State& state);

[[nodiscard]] bool has_selection(const State& state);
void duplicate(State& state);
void mirror(State& state, Axis axis);
void delete_whole(State& state);
/// The selected patches, faces or segments; or the objects, if they are selected whole. Never a side or a point.
void delete_selected(State& state);

[[nodiscard]] bool can_extrude(const State& state);
void extrude(State& state, double distance, double scale);
[[nodiscard]] bool can_insert_loop(const State& state);
void insert_loop(State& state);
[[nodiscard]] bool can_bridge(const State& state);
void bridge(State& state);
[[nodiscard]] bool can_fill(const State& state);
void fill(State& state, std::size_t rows);
[[nodiscard]] bool can_revolve(const State& state);
void revolve(State& state);
[[nodiscard]] bool can_join(const State& state);
void join_selected(State& state);

}  // namespace camber::viewer
