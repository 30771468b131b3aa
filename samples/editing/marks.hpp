#pragma once

#include "editing/picking.hpp"

namespace camber::viewer {

/// What shows a selection. It is drawn over the picture, so selecting does not redraw the surface.
struct Marks {
    std::vector<Polygon> outlines{};
    Curves net{};
    /// The control points that can be dragged: all those of a small object, and of a large one those near the piece.
    std::vector<Handle> handles{};
    std::vector<std::array<Vec3, 2>> arrows{};  ///< Along u and along v, if the piece has them.
    std::optional<Vec3> pivot{};
};

[[nodiscard]] Marks marks_of(const Model& model, const Selection& selection);

}  // namespace camber::viewer
