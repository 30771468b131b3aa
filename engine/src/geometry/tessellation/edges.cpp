#include "geometry/internal/edges.hpp"

#include <bit>

#include "base/failure.hpp"

namespace camber {
namespace {

std::uint8_t log2_cells_along(const DomainSide& side) {
    return static_cast<std::uint8_t>(std::countr_zero(side.edge_count()));
}

}  // namespace

Edges::Edges(const PatchSet& set)
    : set_(set),
      log2_multiples_(set.seams().size()),
      first_between_cells_(set.parts().size()),
      count_(set.seams().size()) {
    for (const PatchId id : set.all()) {
        if (const CompiledPatch* patch = set.multi_sided(id)) {
            for (std::size_t side = 0; side < patch->sides.size(); ++side) {
                std::uint8_t& most = log2_multiples_[index(patch->sides[side].seam)];
                most = std::max(most, log2_cells_along(patch->domain->sides[side]));
            }
            first_between_cells_[index(set.patch(id).object)] = count_;
            count_ += patch->domain->nodes.size() - patch->domain->corner_count;
        }
    }
    first_segment_ = std::exchange(count_, count_ + (set.junctions() ? set.junctions()->curves.size() : 0));
    if (count_ >= EdgeUse::ranged) {
        fail("the model has {} seams; levels are chosen for at most {}", count_, EdgeUse::ranged);
    }
}

std::array<EdgeUse, 4> Edges::of(const Piece& piece) const {
    const auto on_seam = [&](std::size_t side, std::uint32_t log2_parts) {
        const SeamId id = set_.sides(piece.patch)[side].seam;
        if (const Seam& seam = set_.seams()[index(id)]; seam.collapsed || seam.ranged) {
            return EdgeUse{seam.ranged ? EdgeUse::ranged : EdgeUse::collapsed};
        }
        return EdgeUse{static_cast<std::uint32_t>(id), log2_parts, log2_multiples_[index(id)]};
    };
    std::array<EdgeUse, 4> edges;
    for (std::size_t side = 0; side < 4; ++side) {
        if (!piece.cell) {
            edges[side] = on_seam(side, 0);
        } else if (all_sides[side] != Side::v1) {
            const Domain& domain = *set_.multi_sided(piece.patch)->domain;
            const Node middle = domain.cells[index(*piece.cell)][middle_of_side[side]];
            const std::optional<BoundaryPlace>& place = domain.places[middle];
            const std::size_t first = first_between_cells_[index(set_.patch(piece.patch).object)];
            edges[side] = place ? on_seam(place->side, log2_cells_along(domain.sides[place->side]))
                                : EdgeUse{static_cast<std::uint32_t>(first + middle - domain.corner_count)};
        }
    }
    return edges;
}

}  // namespace camber
