#pragma once

#include <camber/geometry/quad_mesh.hpp>
#include <camber/geometry/scene.hpp>

namespace camber::samples {

/// A closed ring of bicubic patches about z, with radii 2 and 0.75. u runs around the axis. Each count is at least 3.
[[nodiscard]] Patches torus(std::size_t around_axis, std::size_t around_tube);

/// Points on a torus about z whose ring and cross-section are ellipses.
[[nodiscard]] PointGrid elliptic_torus(std::size_t around_axis, std::size_t around_tube);

/// Exact rational patches: the Bezier curve, turned by this many degrees about an axis through the origin.
void add_revolved(Patches& shape, NetView curve, const Vec3& axis, double degrees = 360);

/// The quads of a grid, as a mesh file would have them.
[[nodiscard]] PolygonMesh quad_mesh(const PointGrid& grid);

}  // namespace camber::samples
