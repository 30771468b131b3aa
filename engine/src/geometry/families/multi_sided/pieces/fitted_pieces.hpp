#pragma once

#include <camber/geometry/bezier_pieces.hpp>

#include "geometry/families/multi_sided/blend.hpp"
#include "geometry/families/multi_sided/pieces/piece_grid.hpp"

namespace camber {

/// The Bezier pieces of one blend.
class FittedPieces {
public:
    /// Refines them where they crease or are further from the blend than this share of its diagonal. With an infinite
    /// one, they only interpolate it.
    FittedPieces(Blend blend, double tolerance);

    [[nodiscard]] const Mosaic& mosaic() const { return mosaic_; }
    [[nodiscard]] const std::vector<PiecePlace>& places() const { return places_; }
    [[nodiscard]] const PieceReport& report() const { return report_; }

    /// The same pieces, moved as the blend has: a quick stand-in for a new fit. See Blend::moves_since().
    [[nodiscard]] Mosaic moved_with(const Blend& blend) const;

private:
    Blend blend_;
    std::vector<std::vector<PointNumber>> numbers_;  ///< By piece: those of its points.
    std::vector<Blend::Mark> marks_;                 ///< By number: where a move of the blend is interpolated.
    Mosaic mosaic_;
    std::vector<PiecePlace> places_;
    PieceReport report_;
};

}  // namespace camber
