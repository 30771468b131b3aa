// Three pieces for each coarse triangle, with one number for each control point that they share.
#pragma once

#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/families/multi_sided/pieces/coarse_mesh.hpp"

namespace camber {

/// Its (0, 0) is a corner of its triangle, and its (1, 1) the centre.
struct QuadPiece {
    std::size_t triangle = 0;
    std::size_t corner = 0;
    std::vector<std::uint32_t> points{};  ///< Indexed like its net.
    /// By Side: the piece and its side across it, or nothing at the boundary; and whether that runs the other way.
    std::array<std::optional<std::pair<std::size_t, Side>>, 4> neighbours{};
    std::array<bool, 4> reversed{};
};

/// The blend at one place of a piece.
struct BlendSample {
    Vec3 position;
    Vec3 normal;
};

class PieceGrid {
public:
    PieceGrid(const CompiledPatch& patch, const CoarseMesh& mesh, Degree degree);

    [[nodiscard]] Degrees degrees() const { return degrees_; }
    [[nodiscard]] std::span<const QuadPiece> quads() const { return quads_; }
    /// The points on the edges of pieces are numbered first.
    [[nodiscard]] std::size_t edge_point_count() const { return edge_point_count_; }
    [[nodiscard]] std::size_t point_count() const { return point_count_; }

    /// At the boundary it comes from the seam and the ribbon.
    [[nodiscard]] BlendSample sample(const QuadPiece& quad, const Vec2& uv) const;

private:
    using Ends = std::pair<std::uint32_t, std::uint32_t>;
    using FirstUses = std::map<Ends, std::pair<std::size_t, Side>>;

    [[nodiscard]] std::uint32_t take_number();
    /// Of the last piece, whose corners have their numbers.
    void number_side(Side side, FirstUses& first_uses);

    const CompiledPatch* patch_;
    const CoarseMesh* mesh_;
    Degrees degrees_;
    std::vector<QuadPiece> quads_;
    std::size_t edge_point_count_ = 0;
    std::size_t point_count_ = 0;
    std::map<VertexIndex, SideStretch> vertex_places_;  ///< For those on the boundary, a stretch that starts there.
};

}  // namespace camber
