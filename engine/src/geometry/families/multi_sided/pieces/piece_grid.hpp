// Three pieces for each coarse triangle, with one number for each control point that they share.
#pragma once

#include "geometry/families/multi_sided/pieces/coarse_mesh.hpp"

namespace camber {

using PointNumber = std::uint32_t;

/// Its (0, 0) is a corner of its triangle, and its (1, 1) the centre.
struct QuadPiece {
    CurvedTriangle triangle;
    std::size_t corner = 0;
    std::vector<PointNumber> points{};  ///< Indexed like its net.
    std::array<Border, 4> borders{};    ///< By Side.
    /// If its (0, 0) lies on the boundary, a stretch that starts there.
    std::optional<SideStretch> corner_place{};

    [[nodiscard]] Vec2 domain_point(const Vec2& uv) const;

    /// If the point lies on the boundary, a stretch that starts there.
    [[nodiscard]] std::optional<SideStretch> boundary_place(const Vec2& uv) const;
};

/// The pieces of triangle k are 3 k and the next two. The points on the edges of pieces are numbered first.
struct PieceGrid {
    PieceGrid(const CoarseMesh& mesh, Degree degree);

    Degrees degrees;
    std::vector<QuadPiece> quads;
    std::size_t edge_point_count = 0;
    std::size_t point_count = 0;

private:
    using Ends = std::pair<PointNumber, PointNumber>;
    using FirstUses = std::map<Ends, Neighbour>;

    [[nodiscard]] PointNumber take_number() { return static_cast<PointNumber>(point_count++); }

    /// Of the last piece, whose corners have their numbers.
    void number_side(Side side, FirstUses& first_uses);
};

}  // namespace camber
