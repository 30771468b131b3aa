// Two repairs of a mesh that change its triangles but not its shape.
#pragma once

#include "geometry/internal/weld.hpp"

namespace camber {

/// Removes the triangles whose three distinct corners lie on a line, without opening the mesh: the triangle across
/// the longest edge is split at the middle corner.
void remove_flat_triangles(std::span<const Float3> positions, std::vector<Triangle>& triangles);

/// Patches that share both sides of a corner may each cut it off by the same chord, where four triangles would meet
/// once the twins are one. All but one of those chords get a vertex in the middle.
void part_coincident_chords(PatchMesh& mesh, DisjointSets& twins);

}  // namespace camber
