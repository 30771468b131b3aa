#pragma once

#include <camber/geometry/layout.hpp>
#include <camber/geometry/mesh.hpp>

namespace camber::cpu {

/// Of one piece. The array starts there, and its vertices at `first`.
void write_triangles(const Layout& layout, PatchId piece, VertexIndex first, std::span<Triangle> triangles);

}  // namespace camber::cpu
