#pragma once

#include "geometry/families/multi_sided/pieces/piece_system.hpp"
#include "geometry/families/multi_sided/pieces/sampled_blend.hpp"

namespace camber {

/// One piece of a fit. It lasts as long as its triangle does.
struct PreparedPiece {
    PreparedPiece(const Blend& of, const QuadPiece& quad, const PieceTables& tables, double tolerance)
        : blend(of, quad, tables.parameters), net(map_points(tables.to_net, blend.positions)) {
        if (std::isfinite(tolerance)) {
            system.emplace(tables, PieceTarget{net, blend.positions, blend.normals, tolerance});
        }
    }

    SampledBlend blend;
    Polygon net;                        ///< The nearest to the blend, point for point.
    std::optional<PieceSystem> system;  ///< With an infinite tolerance there is none, and the net stays.

    // What its last fit came to. They are empty before the first.
    Eigen::VectorXd moves{};
    std::vector<double> conditions{};
};

/// Moves the points of the new pieces, and of the triangles around them, by least squares. Those on the boundary stay.
/// Returns the control points of all pieces, by their numbers.
[[nodiscard]] Polygon fit_points(const PieceGrid& grid, const PieceTables& tables,
                                 std::span<PreparedPiece* const> pieces);

}  // namespace camber
