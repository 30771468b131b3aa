#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>

namespace camber::cpu {

// Each is for one patch, and its array starts there.
void write_coordinates(const Layout& layout, PatchId id, std::span<SurfaceCoordinate> coordinates);
void write_triangles(const Layout& layout, PatchId id, VertexIndex first_vertex, std::span<Triangle> triangles);

}  // namespace camber::cpu
