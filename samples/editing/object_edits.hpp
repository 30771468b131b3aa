// What the modelling commands do to a scene. Each throws if it cannot, and `model` is what the scene was a copy of.
#pragma once

#include <camber/geometry/curve.hpp>

#include "editing/cage_edits.hpp"
#include "editing/selection.hpp"

namespace camber::viewer {

/// With one, what is done on one side of the plane across that axis is done on the other too.
using Symmetry = std::optional<Axis>;

struct MoveRules {
    Symmetry symmetry{};
    bool keeps_smoothness = true;
};

void move_selection(Scene& scene, const Model& model, const Selection& selection, const Mat4& map, MoveRules rules);

/// The copies stand beside the originals, and come last.
void duplicate_objects(Scene& scene, const std::set<ObjectId>& objects);
/// A cage grows by its mirror image. Any other object gets one, which comes last.
void mirror_objects(Scene& scene, const std::set<ObjectId>& objects, Axis axis);
void delete_objects(Scene& scene, const std::set<ObjectId>& objects);
/// An object that has none left goes too.
void delete_pieces(Scene& scene, const Model& model, const Selection& selection, Symmetry symmetry);

/// The selected faces of a cage.
[[nodiscard]] Faces selected_faces(const Scene& scene, const Selection& selection, ObjectId cage,
                                   Symmetry symmetry = {});

/// Adds the surface of a curve that turns about an axis through the origin, and hides the curve.
void revolve_curve(Scene& scene, const Model& model, ObjectId curve, Axis axis, double degrees);
/// The nearer end of the second moves to continue the first, and the two become one object in the first's place.
void join_curves(Scene& scene, const Model& model, ObjectId first, ObjectId second, Continuity continuity);

/// The selected side, or else an open one of the selected patch. Nothing if that is not open.
[[nodiscard]] std::optional<std::size_t> open_side(const Model& model, const Selection& selection);
/// With a face in a cage, and otherwise with a multi-sided patch of this many rows, which comes last.
void fill_open_side(Scene& scene, const Model& model, const Selection& selection, std::size_t rows);

}  // namespace camber::viewer
