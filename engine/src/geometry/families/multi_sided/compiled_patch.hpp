#pragma once

#include <camber/geometry/evaluate.hpp>
#include <camber/geometry/patch_set.hpp>

#include "geometry/families/multi_sided/domain.hpp"
#include "geometry/families/multi_sided/flatten.hpp"

namespace camber {

/// A multi-sided patch as a PatchSet holds it. Sides are counted over all loops.
struct CompiledPatch {
    /// With a domain, it keeps that one.
    CompiledPatch(const MultiSidedPatch& patch, std::shared_ptr<const Domain> kept_domain);

    /// On the boundary, the normal is the ribbon's.
    [[nodiscard]] SurfacePoint evaluate(Vec2 uv) const;
    /// Zero where the ribbon has no tangent plane.
    [[nodiscard]] Vec3 boundary_normal(std::size_t side, double t) const;
    /// The bicubic through sixteen points of a cell, from which its error and its extent are estimated.
    [[nodiscard]] Net cell_net(CellId cell) const;

    std::shared_ptr<const MultiSidedPatch> domain_source;  ///< What the domain was built from.
    std::shared_ptr<const Domain> domain;
    BlendData<double> blend;
    std::vector<RibbonEdge> ribbons;
    std::vector<SeamUse> sides;
    std::vector<PiecewiseCurve> boundaries;  ///< The curves of the seams, in the seams' directions.
};

/// Fails, naming the loop and the side, on bad ribbons or ribbons that do not meet.
void check_shape(const MultiSidedPatch& patch);

}  // namespace camber
