// An edge is a curve that pieces share and that has one level: the highest that any of them asks for. The edges are the
// seams, then those between the cells of multi-sided patches, then the segments of ranged seams.
#pragma once

#include "geometry/internal/junctions.hpp"
#include "geometry/internal/pieces.hpp"

namespace camber {

/// At a uniform level, a cell has this many times fewer segments than a tensor-product patch.
inline constexpr std::uint32_t cells_per_side = 8;

struct EdgeUse {
    static constexpr std::uint32_t collapsed = (1U << 26U) - 1;  ///< The side takes the level of its own piece.
    static constexpr std::uint32_t ranged = collapsed - 1;       ///< Each of its segments is an edge.

    std::uint32_t edge = collapsed;
    std::uint32_t log2_parts = 0;     ///< The side is one of this many equal parts of the edge.
    std::uint32_t log2_multiple = 0;  ///< The edge's level is rounded up to a multiple of this.

    [[nodiscard]] bool has_edge() const { return edge < ranged; }
};

class Edges {
public:
    explicit Edges(const PatchSet& set);

    [[nodiscard]] std::size_t count() const { return count_; }
    /// By Side.
    [[nodiscard]] std::array<EdgeUse, 4> of(const Piece& piece) const;
    [[nodiscard]] std::size_t of(const SegmentUse& use) const { return first_segment_ + index(use.curve); }

private:
    PatchSet set_;
    std::vector<std::uint8_t> log2_multiples_;      ///< By seam.
    std::vector<std::size_t> first_between_cells_;  ///< By object.
    std::size_t first_segment_ = 0;
    std::size_t count_;
};

/// The node in the middle of each side of a cell's square; that of the collapsed side is its third corner.
inline constexpr std::array<std::size_t, 4> middle_of_side{3, 4, 2, 5};

/// Whether one Level gives every patch the same plain grid.
[[nodiscard]] inline bool has_plain_grids(const PatchSet& set) {
    return !set.has_multi_sided() && set.junctions() == nullptr;
}

}  // namespace camber
