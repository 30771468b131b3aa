#pragma once

#include <camber/geometry/joins.hpp>

#include "viewer/state.hpp"

namespace camber::viewer {

/// A selected point that is a free corner of the selected patch, where the construction of a join applies.
struct SelectedCorner {
    Vec2 corner;
    CornerPoints points;

    [[nodiscard]] Vec3 p(const Tools& tools) const {
        return points.s + static_cast<double>(tools.p) * (points.e - points.s);
    }
};

[[nodiscard]] std::optional<SelectedCorner> selected_corner(const State& state);

/// Draws P, the trapezoid and its projection over the picture.
void draw_construction(const State& state, const SelectedCorner& corner);

}  // namespace camber::viewer
