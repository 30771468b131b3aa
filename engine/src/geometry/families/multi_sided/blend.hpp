#pragma once

#include <camber/geometry/evaluate.hpp>
#include <memory>

#include "geometry/families/multi_sided/domain.hpp"
#include "geometry/families/multi_sided/flatten.hpp"

namespace camber {

/// The definition of a multi-sided patch, in double precision. Sides are counted over all loops.
class Blend {
public:
    /// The patch must be valid.
    Blend(const MultiSidedPatch& patch, std::shared_ptr<const Domain> domain);

    [[nodiscard]] const Domain& domain() const { return *domain_; }
    [[nodiscard]] const std::shared_ptr<const Domain>& shared_domain() const { return domain_; }
    [[nodiscard]] std::span<const RibbonEdge> ribbons() const { return ribbons_; }

    /// Of the box around the boundary, at points that refining the ribbons does not change.
    [[nodiscard]] double diagonal() const;

    /// The point with its first derivatives, and the total weight. `sides` is working memory.
    [[nodiscard]] Blended<double> at(Vec2 uv, std::vector<SideParameters<double>>& sides) const;

    /// With second derivatives too. On the boundary, the normal is the ribbon's.
    [[nodiscard]] SurfacePoint evaluate(Vec2 uv) const;

    /// A point of the domain, with the total weight there.
    struct Mark {
        CellPoint at;
        double weight = 1;
    };

    /// How far the surface has moved at each mark. Both blends have one domain, and differ in their points alone.
    /// Only the ribbons that differ cost time.
    [[nodiscard]] Polygon moves_since(const Blend& before, std::span<const Mark> marks) const;

    /// Zero where the ribbon has no tangent plane.
    [[nodiscard]] Vec3 boundary_normal(std::size_t side, double t) const;

private:
    std::shared_ptr<const Domain> domain_;
    BlendData data_;
    std::vector<RibbonEdge> ribbons_;
};

/// s and h of every side, between 0 and 1.
void parameters_at(const Domain& domain, CellPoint at, std::span<SideParameters<double>> sides);

}  // namespace camber
