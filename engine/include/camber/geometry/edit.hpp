// Changes to a scene that keep it whole. Each changes nothing if it fails.
#pragma once

#include <camber/geometry/ids.hpp>
#include <camber/geometry/scene.hpp>

namespace camber {

/// The points that define an object, in the order of its members. A shared point appears once for each use.
[[nodiscard]] std::vector<Vec3> control_points(const Object& object);

/// Moves every control point of the scene that lies at `from`, so seams stay shut. Points nearby follow as far as
/// joins and BS-patches need.
[[nodiscard]] Result<void> move_point(Scene& scene, const Vec3& from, const Vec3& to);

// These two refine every patch, segment or ribbon of an object, and keep its shape at the present betas. What is
// interpolated or BS becomes plain patches or segments where it has to.

/// Raises the degrees by `steps`.
[[nodiscard]] Result<void> elevate(Scene& scene, ObjectId object, std::size_t steps = 1);

/// Inserts a knot at t, between 0 and 1, in each ribbon. A patch is split in four there, and a segment in two.
[[nodiscard]] Result<void> insert_knot(Scene& scene, ObjectId object, double t = 0.5);

}  // namespace camber
