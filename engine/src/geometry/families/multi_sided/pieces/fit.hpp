#pragma once

#include "geometry/families/multi_sided/pieces/piece_grid.hpp"

namespace camber {

struct FittedPiece {
    Net net;
    double distance = 0;      ///< From the blend.
    double crease = 0;        ///< Against its neighbours and, at the boundary, its ribbon; in radians.
    double inner_crease = 0;  ///< Against its neighbours alone.
};

/// Interpolates the blend, holds the boundary, and moves all other points by least squares.
[[nodiscard]] std::vector<FittedPiece> fit_pieces(const PieceGrid& grid);

}  // namespace camber
