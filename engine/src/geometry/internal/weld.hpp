// The steps of a weld that do not depend on how twins are found.
#pragma once

#include <camber/geometry/mesh.hpp>

#include "base/disjoint_sets.hpp"

namespace camber {

inline constexpr VertexIndex no_vertex = ~VertexIndex{0};

[[nodiscard]] inline bool repeats_a_vertex(const Triangle& t) {
    return t[0] == t[1] || t[1] == t[2] || t[2] == t[0];
}

/// Twice its area long. In double it is zero only if the corners lie on a line.
template <class Positions>
[[nodiscard]] Vec3 area_vector(const Positions& positions, const Triangle& triangle) {
    const Vec3 a(positions[triangle[0]]);
    return glm::cross(Vec3(positions[triangle[1]]) - a, Vec3(positions[triangle[2]]) - a);
}

/// The direction of a sum of unit normals. On a knife edge, where they cancel, it is `own`.
[[nodiscard]] inline Float3 mean_normal(const Float3& sum, const Float3& own) {
    return sum != own && glm::length(sum) > 1e-2F ? glm::normalize(sum) : own;
}

/// The patches to turn over so that neighbours agree. A piece that is closed, or nearly so, then faces outward, and a
/// sheet the way that most of its patches did; or with `flip`, all the other way. A piece with only one side keeps a
/// seam across which the orientation changes. `volumes` has the signed volume of the cone from the origin to each
/// patch.
[[nodiscard]] std::vector<bool> patches_to_flip(const PatchSet& set, std::span<const double> volumes, bool flip);

/// The same, with the volumes of a coarse mesh without tension.
[[nodiscard]] std::vector<bool> patches_to_flip(const PatchSet& set);

struct Merged {
    Mesh mesh;
    std::vector<VertexIndex> numbers;  ///< The new one of each vertex that is kept.
};

/// Makes one vertex of each set of twins, and of the ends of an edge of no length, and repairs what that leaves.
/// `kept` marks those of the first vertices that stay even if no triangle here uses them.
[[nodiscard]] Merged merge_twins(PatchMesh mesh, DisjointSets& twins, const std::vector<bool>& kept);

}  // namespace camber
