// A piece is one Bezier net with four sides. It is all that the stages after the nets see of a patch.
#pragma once

#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "geometry/internal/families.hpp"

namespace camber {

struct Piece {
    PatchId patch{};
    std::optional<CellId> cell{};  ///< Its place in the domain of a multi-sided patch.
    NetRule rule{};
    Degrees degrees;  ///< A segment of a curve has degree 0 in v.
    bool rational = false;
    bool equal_levels = false;
};

[[nodiscard]] inline std::size_t piece_count(const PatchSet& set, PatchId id) {
    const CompiledPatch* patch = set.multi_sided(id);
    return patch ? patch->domain->cells.size() : 1;
}

[[nodiscard]] inline Piece piece_of(const PatchSet& set, PatchId id, std::size_t number = 0) {
    const Patch& patch = set.patch(id);
    if (net_rule(patch) == NetRule::cell) {
        return {id, static_cast<CellId>(number), NetRule::cell, bicubic};
    }
    return {id, std::nullopt, net_rule(patch), patch.degrees, set.net(id).is_rational(), needs_equal_levels(patch)};
}

template <class Visit>
void for_each_piece(const PatchSet& set, PatchRange patches, const Visit& visit) {
    for (const PatchId id : patches) {
        for (std::size_t number = 0; number < piece_count(set, id); ++number) {
            visit(piece_of(set, id, number));
        }
    }
}

/// The two betas whose mean acts on a boundary row. That of a ranged seam acts through the junctions' stencils.
[[nodiscard]] inline std::array<BetaSource, 2> row_betas(const Seam& seam) {
    return seam.ranged ? std::array<BetaSource, 2>{} : seam.betas;
}

}  // namespace camber
