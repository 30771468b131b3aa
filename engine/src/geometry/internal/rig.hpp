// How every stored point of some pieces follows the points of a pose.
#pragma once

#include <camber/geometry/pose.hpp>

#include "geometry/internal/cage_setup.hpp"

namespace camber {

/// A row of Rig::stencils. Equal points have the same.
using RigRow = std::uint32_t;

struct Rig {
    struct Curve {
        std::vector<RigRow> rows{};
        std::vector<RigRow> taut_rows{};
    };

    /// It is that of the concatenated pieces of the sets.
    explicit Rig(std::span<const PatchSet> sets);

    Polygon points;                         ///< Those of the pose.
    std::vector<std::size_t> first_points;  ///< By set, with one more for the end.
    CageStencils stencils;                  ///< The weights of each row sum to 1.
    std::vector<RigRow> rows;               ///< Like the points of the pieces.
    std::vector<RigRow> taut_rows;
    std::vector<Curve> curves;               ///< By CurveId.
    std::vector<std::vector<RigRow>> knots;  ///< By object: like pad() of its smooth grid.
};

/// One set of pieces with those of all the sets, in their order. The curves come last, as always.
[[nodiscard]] PatchSet concatenate_pieces(std::span<const PatchSet> sets);

}  // namespace camber
