// Two repairs of a mesh that change its triangles but not its shape.
#pragma once

#include <camber/geometry/mesh.hpp>

#include "base/disjoint_sets.hpp"

namespace camber {

[[nodiscard]] inline bool repeats_a_vertex(const Triangle& t) {
    return t[0] == t[1] || t[1] == t[2] || t[2] == t[0];
}

/// The direction of a sum of unit normals. On a knife edge, where they cancel, it is `own`.
[[nodiscard]] inline Float3 mean_normal(const Float3& sum, const Float3& own) {
    return glm::length(sum) > 1e-2F ? glm::normalize(sum) : own;
}

/// Removes the triangles whose three distinct corners lie on a line, without opening the mesh: the triangle across
/// the longest edge is split at the middle corner.
void remove_flat_triangles(std::span<const Float3> positions, std::vector<Triangle>& triangles);

/// Patches that share both sides of a corner may each cut it off by the same chord, where four triangles would meet
/// once the twins are one. All but one of those chords get a vertex in the middle.
void part_coincident_chords(PatchMesh& mesh, DisjointSets& twins);

}  // namespace camber
