#pragma once

#include "geometry/internal/junctions.hpp"
#include "geometry/internal/pieces.hpp"

namespace camber {

/// The arrays of PatchSet::pieces().
struct PieceArrays {
    std::vector<Patch> patches;
    std::vector<Vec3> points;
    std::vector<double> weights;
    std::vector<Vec3> taut_points;
    std::vector<Seam> seams;
    Junctions junctions;
};

/// Puts its pieces in the place of each patch that has several. Nothing is searched for: the seams between pieces come
/// from their borders, and a seam of the patch is cut wherever a piece on either side of it ends.
[[nodiscard]] PieceArrays lay_out_pieces(const PatchSet& set, const PieceOrigins& origins);

}  // namespace camber
