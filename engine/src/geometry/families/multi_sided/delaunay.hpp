#pragma once

#include <camber/geometry/mesh.hpp>

#include "geometry/families/multi_sided/plane.hpp"

namespace camber {

struct PlaneMesh {
    std::vector<Vec2> points;  ///< Those of the outlines in their order, then inner ones.
    std::vector<Triangle> triangles;
};

/// Triangles with good angles, counterclockwise, that fill the first outline less the others and grow away from them.
/// The outlines lie in the unit square and keep their edges. Fails if they cross.
[[nodiscard]] PlaneMesh triangulate(std::span<const Outline> outlines, double longest_edge);

}  // namespace camber
