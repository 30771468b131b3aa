#pragma once

#include <camber/geometry/mesh.hpp>

namespace camber {

/// Removes the triangles whose three distinct corners lie on a line, without opening the mesh: the triangle across
/// the longest edge is split at the middle corner.
void remove_flat_triangles(std::span<const Float3> positions, std::vector<Triangle>& triangles);

}  // namespace camber
