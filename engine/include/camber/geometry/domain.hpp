// The domain of a multi-sided patch. A curved domain fills the unit square along its longer side; that of a classic
// patch has corner i at angle 2 pi i / n on the unit circle. `patch` must be multi-sided, except in in_domain().
#pragma once

#include <camber/geometry/mesh.hpp>

namespace camber {

struct DomainMesh {
    std::vector<Vec2> points;
    std::vector<Triangle> triangles;              ///< Counterclockwise.
    std::vector<std::vector<VertexIndex>> sides;  ///< Loop after loop, each from its start to its end.
};

[[nodiscard]] DomainMesh domain_mesh(const PatchSet& set, PatchId patch);

/// Up to rounding. The domain of a tensor-product patch is the unit square; see Cage for its faces.
[[nodiscard]] bool in_domain(const PatchSet& set, PatchId patch, const Vec2& uv);

struct RibbonCoordinates {
    double s;
    double h;
};

/// Of one side, counted over all loops.
[[nodiscard]] RibbonCoordinates side_parameters(const PatchSet& set, PatchId patch, std::size_t side, const Vec2& uv);

/// 1 less the total weight of the ribbons.
[[nodiscard]] double weight_deficiency(const PatchSet& set, PatchId patch, const Vec2& uv);

}  // namespace camber
