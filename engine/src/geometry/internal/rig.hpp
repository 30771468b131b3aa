// How every stored point of some pieces follows the points of a pose.
#pragma once

#include <camber/geometry/pose.hpp>

namespace camber {

/// A row of Rig::stencils. Equal points have the same.
using RigRow = std::uint32_t;

/// For each row, the weights of the points of the pose.
struct RigStencils {
    [[nodiscard]] std::size_t size() const { return rows.size(); }

    [[nodiscard]] Vec3 apply(RigRow row, std::span<const Vec3> pose) const {
        Vec3 sum(0);
        for (std::size_t k = rows[row].first; k < rows[row].second; ++k) {
            sum += weights[k] * pose[index(points[k])];
        }
        return sum;
    }

    std::vector<std::pair<std::size_t, std::size_t>> rows;  ///< Where the terms of each start and end.
    std::vector<PosePoint> points;
    std::vector<double> weights;
};

struct Rig {
    struct Curve {
        std::vector<RigRow> rows{};
        std::vector<RigRow> taut_rows{};
    };

    /// It is that of the concatenated pieces of the sets.
    explicit Rig(std::span<const PatchSet> sets);

    Polygon points;                         ///< Those of the pose.
    std::vector<std::size_t> first_points;  ///< By set, with one more for the end.
    RigStencils stencils;                   ///< The weights of each row sum to 1.
    std::vector<RigRow> rows;               ///< Like the points of the pieces.
    std::vector<RigRow> taut_rows;
    std::vector<Curve> curves;               ///< By CurveId.
    std::vector<std::vector<RigRow>> knots;  ///< By object: like pad() of its smooth grid.
};

/// One set of pieces with those of all the sets, in their order. The curves come last, as always.
[[nodiscard]] PatchSet concatenate_pieces(std::span<const PatchSet> sets);

}  // namespace camber
