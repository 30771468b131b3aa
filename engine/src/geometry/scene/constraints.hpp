// Joins, the BS conditions and smooth seams are linear in the control points, so one least-norm solve keeps any.
#pragma once

#include <camber/geometry/edit.hpp>
#include <camber/geometry/ids.hpp>

namespace camber {

/// Moves every point of the scene that lies at `from`, and with it as few others, as little, as the constraints need.
void move_with_constraints(Scene& scene, const Vec3& from, const Vec3& to);

/// The same for several points, with the seams of `set` among the constraints.
void drag_with_seams(Scene& scene, const PatchSet& set, std::span<const Drag> drags, Smoothness at_most);

/// Moves points until the constraints of an object hold.
void enforce_constraints(Scene& scene, ObjectId object);

}  // namespace camber
