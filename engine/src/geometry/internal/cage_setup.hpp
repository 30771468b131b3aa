// All that the pieces of a cage need but the positions of its vertices. camber::cages makes it.
#pragma once

#include <camber/geometry/bezier_pieces.hpp>

#include "geometry/internal/cage_stencils.hpp"
#include "geometry/internal/junctions.hpp"
#include "geometry/internal/mosaic.hpp"

namespace camber {

/// A piece: a rectangle of one quarter of its face. A whole quad is its first quarter from 0 to 2.
struct CageCell {
    std::uint32_t quarter = 0;
    Vec2 low{0};
    Vec2 high{1};
    Degree degree = 3;
    std::size_t first_slot = 0;
    std::array<SeamUse, 4> sides{};
};

/// Pieces, seams and segments are counted from 0. Seam 0 stands for all that are ranged.
struct CageSetup {
    [[nodiscard]] PatchRange cells_of(std::size_t patch) const {
        return {first_cells[patch], first_cells[patch + 1] - first_cells[patch]};
    }

    CageStencils smooth;  ///< At beta 0.
    CageStencils taut;    ///< At an infinite one.
    /// By vertex: its point on the surface, unless it has none.
    std::vector<std::optional<CagePoint>> vertex_points;
    std::vector<std::size_t> first_cells{0};  ///< By patch, with one more for the end.
    std::vector<CageCell> cells;
    std::vector<PiecePlace> places;
    std::vector<CagePoint> slots;  ///< The nets of the cells.
    std::vector<Seam> seams;
    std::vector<std::vector<CagePoint>> segments;
    std::vector<std::pair<std::size_t, std::vector<SegmentUse>>> segment_uses;  ///< Of the cells that have any.
    PieceReport report;
};

}  // namespace camber
