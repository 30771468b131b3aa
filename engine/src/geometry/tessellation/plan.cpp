#include "geometry/internal/plan.hpp"

#include "geometry/families/multi_sided/cell_mesh.hpp"

namespace camber {
namespace {

/// An edge that spans its seam alone takes the slot's level as it is.
Division level_of(const EdgeUse& edge, Division slot) {
    if (edge.granule == 0) {
        return slot;
    }
    return Division::whole((((slot.segments() - 1) >> edge.granule) + 1) << (edge.granule - edge.share));
}

Pattern settle(Grid need, const std::array<EdgeUse, 4>& edges, std::span<const Division> slots) {
    Pattern pattern{need, {}};
    const auto take_sides = [&] {
        for (const Side side : all_sides) {
            const EdgeUse& edge = edges[index(side)];
            pattern.sides[index(side)] =
                edge.slot == EdgeUse::no_slot ? pattern.grid.along(side) : level_of(edge, slots[edge.slot]);
        }
    };
    take_sides();
    if (pattern.has_strips()) {
        pattern.grid = {std::max(need.u, Division::whole(2)), std::max(need.v, Division::whole(2))};
        take_sides();
    }
    return pattern;
}

}  // namespace

LayoutPlan::LayoutPlan(PatchSet patch_set, std::span<const Grid> needs, Division least_on_seams, Diagonal diagonal)
    : set(std::move(patch_set)) {
    const Edges edges(set);
    std::vector<Division> slots(set.seams().size(), least_on_seams);
    slots.resize(edges.slot_count());
    const Grid* need = needs.data();
    for_each_piece(set, [&](PatchId id, std::optional<CellId> cell) {
        const std::array uses = edges.of(id, cell);
        for (const Side side : all_sides) {
            if (const EdgeUse& use = uses[index(side)]; use.slot != EdgeUse::no_slot) {
                const Division own = need->along(side);
                slots[use.slot] = std::max(slots[use.slot], cell ? Division::whole(own.segments() << use.share) : own);
            }
        }
        ++need;
    });
    patterns.reserve(needs.size());
    for (const PatchId id : set.all()) {
        for_each_piece(set, id, [&](PatchId, std::optional<CellId> cell) {
            patterns.push_back(settle(needs[patterns.size()], edges.of(id, cell), slots));
        });
        first_pattern.push_back(patterns.size());
        const CompiledPatch* patch = set.multi_sided(id);
        const std::optional<CellMesh> cells = patch ? std::optional(CellMesh(*patch->domain, of(id))) : std::nullopt;
        first_vertex.push_back(first_vertex.back() +
                               (cells ? cells->vertex_count() : patterns.back().vertex_count(diagonal)));
        first_triangle.push_back(first_triangle.back() +
                                 (cells ? cells->triangle_count() : patterns.back().triangle_count(diagonal)));
    }
}

LayoutPlan LayoutPlan::uniform(const PatchSet& set, Level level, Diagonal diagonal) {
    std::vector<Grid> needs;
    for_each_piece(set, [&](PatchId /*id*/, std::optional<CellId> cell) {
        const std::uint32_t n = segments(level);
        const Division division = Division::whole(cell ? (n + cells_per_side - 1) / cells_per_side : n);
        needs.push_back({division, division});
    });
    return {set, needs, Division::whole(segments(level)), diagonal};
}

}  // namespace camber
