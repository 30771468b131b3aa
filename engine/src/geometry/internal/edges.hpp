// A piece is what gets a pattern: a tensor-product patch, or a cell of a multi-sided one. Pieces agree on the level of
// a shared edge through a slot, which keeps the most that any of them asks for.
#pragma once

#include "geometry/families/multi_sided/compiled_patch.hpp"

namespace camber {

/// At a uniform level, a cell has this many times fewer segments than a tensor-product patch.
inline constexpr std::uint32_t cells_per_side = 8;

struct EdgeUse {
    static constexpr std::uint32_t no_slot = (1U << 26U) - 1;

    std::uint32_t slot = no_slot;  ///< A seam, or after those an edge between cells.
    std::uint32_t share = 0;       ///< The edge is one of 2^share along its seam.
    std::uint32_t granule = 0;     ///< The seam's level is a multiple of 2^granule.
};

class Edges {
public:
    explicit Edges(const PatchSet& set);

    [[nodiscard]] std::size_t slot_count() const { return slot_count_; }
    /// By Side.
    [[nodiscard]] std::array<EdgeUse, 4> of(PatchId id, std::optional<CellId> cell) const;

private:
    PatchSet set_;
    std::vector<std::uint8_t> granules_;    ///< By seam.
    std::vector<std::size_t> first_slots_;  ///< By object.
    std::size_t slot_count_;
};

/// The node in the middle of each side of a cell's square; that of the collapsed side is its third corner.
inline constexpr std::array<std::size_t, 4> middle_of_side{3, 4, 2, 5};

template <class Visit>
void for_each_piece(const PatchSet& set, PatchId id, const Visit& visit) {
    const CompiledPatch* patch = set.multi_sided(id);
    for (std::size_t cell = 0; cell < (patch ? patch->domain->cells.size() : 1); ++cell) {
        visit(id, patch ? std::optional(static_cast<CellId>(cell)) : std::nullopt);
    }
}

template <class Visit>
void for_each_piece(const PatchSet& set, const Visit& visit) {
    for (const PatchId id : set.all()) {
        for_each_piece(set, id, visit);
    }
}

}  // namespace camber
