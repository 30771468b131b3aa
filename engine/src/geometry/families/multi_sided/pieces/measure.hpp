#pragma once

#include "geometry/families/multi_sided/pieces/fit.hpp"

namespace camber {

/// A fitted piece on its grid of samples, and how far it is there from what it should be.
struct MeasuredPiece {
    Polygon positions;
    Polygon normals;
    std::array<Polygon, 2> tangents;
    double distance = 0;  ///< From the blend.
    double slide = 0;     ///< From the point of the blend that it was fitted to.
    // In radians.
    double crease = 0;        ///< Against its neighbours.
    double ribbon_angle = 0;  ///< Against its ribbons.
    Vec3 crease_place{};
};

[[nodiscard]] std::vector<MeasuredPiece> measure_pieces(const PieceGrid& grid, const PieceTables& tables,
                                                        std::span<PreparedPiece* const> pieces,
                                                        std::span<const Vec3> points);

/// The attributes that the blend has where the piece has come to lie.
[[nodiscard]] AttributeNet attributes_of(const MeasuredPiece& piece, const SampledBlend& blend,
                                         const PieceTables& tables);

/// Enough for its length, for its turns, and for the stretch of the boundary that it has. `unit` is the side of the
/// square around the domain.
[[nodiscard]] std::array<LevelShare, 2> level_shares(const MeasuredPiece& piece, const QuadPiece& quad,
                                                     const PieceTables& tables, double unit);

}  // namespace camber
