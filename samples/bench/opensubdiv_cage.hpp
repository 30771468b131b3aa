// A cage without tags in OpenSubdiv, in float, as a host of that library would hold it.
#pragma once

#include <camber/geometry/cage.hpp>
#include <functional>
#include <span>

namespace camber::bench {

/// Refines adaptively to level 4, and builds the patch table and the stencils of its points.
void set_up_in_opensubdiv(const PolygonMesh& mesh);

/// What OpenSubdiv's templates ask of a point.
struct Weighable : Float3 {
    // NOLINTBEGIN(readability-identifier-naming)
    void Clear() { x = y = z = 0; }
    void AddWithWeight(const Float3& other, float weight) { *this += weight * other; }
    // NOLINTEND(readability-identifier-naming)
};

/// A way from the positions of the vertices to points and unit normals, at 16 segments an edge. Its set-up is done.
struct PosingWay {
    std::string name;
    /// The points last until the next call.
    std::function<std::span<const Weighable>(std::span<const Float3> pose)> evaluate;
};

[[nodiscard]] std::vector<PosingWay> opensubdiv_posing_ways(const PolygonMesh& mesh);

}  // namespace camber::bench
