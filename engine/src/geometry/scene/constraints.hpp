// Joins and the BS conditions are linear in the control points, so one least-norm solve keeps either.
#pragma once

#include <camber/geometry/ids.hpp>
#include <camber/geometry/scene.hpp>

namespace camber {

/// Moves every point of the scene that lies at `from`, and with it as few others, as little, as the constraints need.
void move_with_constraints(Scene& scene, const Vec3& from, const Vec3& to);

/// Moves points until the constraints of an object hold.
void enforce_constraints(Scene& scene, ObjectId object);

}  // namespace camber
