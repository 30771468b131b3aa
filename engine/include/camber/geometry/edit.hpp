// Changes to a scene that keep it whole. Each changes nothing if it fails.
#pragma once

#include <camber/geometry/ids.hpp>
#include <camber/geometry/smoothness.hpp>

namespace camber {

/// The points that define an object, in the order of its members. A shared point appears once for each use.
[[nodiscard]] std::vector<Vec3> control_points(const Object& object);

/// Moves every control point of the scene that lies at `from`, so seams stay shut. Points nearby follow as far as
/// joins and BS-patches need.
[[nodiscard]] Result<void> move_point(Scene& scene, const Vec3& from, const Vec3& to);

struct Drag {
    Vec3 from{};
    Vec3 to{};
};

/// The same for several points at once. Others also follow as far as it takes to keep each seam, and each joint of a
/// curve, as smooth as it is, but no smoother than `at_most`. `set` is that of the scene.
[[nodiscard]] Result<void> drag_points(Scene& scene, const PatchSet& set, std::span<const Drag> drags,
                                       Smoothness at_most = Smoothness::c2);

/// Applies an affine map to this object alone.
[[nodiscard]] Result<void> apply_transform(Object& object, const Mat4& map);

/// A patch in the loop of open sides that this one is part of, which is G1 with 2 rows and G2 with 3, at beta 0. `set`
/// is that of the scene. Fails beside a cage or a rational patch.
[[nodiscard]] Result<MultiSidedPatch> fill_hole(const Scene& scene, const PatchSet& set, PatchSide side,
                                                std::size_t rows = 2);

// These two refine every patch, segment or ribbon of an object, and keep its shape at the present betas. What is
// interpolated or BS becomes plain patches or segments where it has to.

/// Raises the degrees by `steps`.
[[nodiscard]] Result<void> elevate(Scene& scene, ObjectId object, std::size_t steps = 1);

/// Inserts a knot at t, between 0 and 1, in each ribbon. A patch is split in four there, and a segment in two.
[[nodiscard]] Result<void> insert_knot(Scene& scene, ObjectId object, double t = 0.5);

}  // namespace camber
