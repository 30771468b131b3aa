#include "geometry/internal/edges.hpp"

#include <bit>

#include "base/failure.hpp"

namespace camber {
namespace {

std::uint8_t share_of(const DomainSide& side) {
    return static_cast<std::uint8_t>(std::countr_zero(side.edge_count()));
}

}  // namespace

Edges::Edges(const PatchSet& set)
    : set_(set), granules_(set.seams().size()), first_slots_(set.parts().size()), slot_count_(set.seams().size()) {
    for (const PatchId id : set.all()) {
        if (const CompiledPatch* patch = set.multi_sided(id)) {
            for (std::size_t side = 0; side < patch->sides.size(); ++side) {
                std::uint8_t& granule = granules_[index(patch->sides[side].seam)];
                granule = std::max(granule, share_of(patch->domain->sides[side]));
            }
            first_slots_[index(set.patch(id).object)] = slot_count_;
            slot_count_ += patch->domain->nodes.size() - patch->domain->corner_count;
        }
    }
    if (slot_count_ >= EdgeUse::no_slot) {
        fail("the model has {} seams; levels are chosen for at most {}", slot_count_, EdgeUse::no_slot);
    }
}

std::array<EdgeUse, 4> Edges::of(PatchId id, std::optional<CellId> cell) const {
    const auto on_seam = [&](std::size_t side, std::uint32_t share) {
        const SeamId seam = set_.sides(id)[side].seam;
        return EdgeUse{static_cast<std::uint32_t>(seam), share, granules_[index(seam)]};
    };
    std::array<EdgeUse, 4> edges;
    for (std::size_t side = 0; side < 4; ++side) {
        if (!cell) {
            edges[side] = set_.seam(set_.patch(id), all_sides[side]).collapsed ? EdgeUse{} : on_seam(side, 0);
        } else if (all_sides[side] != Side::v1) {
            const Domain& domain = *set_.multi_sided(id)->domain;
            const Node middle = domain.cells[index(*cell)][middle_of_side[side]];
            const std::optional<BoundaryPlace>& place = domain.places[middle];
            edges[side] = place ? on_seam(place->side, share_of(domain.sides[place->side]))
                                : EdgeUse{static_cast<std::uint32_t>(first_slots_[index(set_.patch(id).object)] +
                                                                     middle - domain.corner_count)};
        }
    }
    return edges;
}

}  // namespace camber
