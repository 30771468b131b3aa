// How tension acts on ranged seams. A seam's curve takes the beta of its longest side. A corner within a seam follows
// that curve, and so do the ends of the seams that start there.
#pragma once

#include "geometry/internal/junctions.hpp"
#include "geometry/junctions/chains.hpp"

namespace camber {

class SeamTension {
public:
    /// A chain keeps its shape at every beta if it is not one polynomial, if a pinned corner depends on it, or if it
    /// depends on itself, as the seams of a pinwheel do.
    SeamTension(const PatchSet& set, std::span<const Chain> chains, const std::vector<bool>& pinned);

    /// By chain. Its number is its CurveId.
    [[nodiscard]] const std::vector<JunctionCurve>& curves() const { return curves_; }
    /// Empty if the corner stays.
    [[nodiscard]] const Stencil& at_corner(CornerNumber corner) const { return corners_[corner]; }
    /// For each Bezier point of a range of a chain, at a degree that is not below the chain's.
    [[nodiscard]] std::vector<Stencil> along(std::size_t chain, const Vec2& range, Degree degree) const;

private:
    std::span<const Chain> chains_;
    std::vector<JunctionCurve> curves_;
    std::vector<bool> rigid_;  ///< By chain.
    std::vector<Stencil> corners_;
};

/// Adds `factor` times `more`. The order in which two stencils are added changes no bit.
void add_stencil(Stencil& sum, const Stencil& more, double factor);

}  // namespace camber
