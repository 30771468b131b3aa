#include "geometry/levels/plan.hpp"

#include "geometry/levels/cell_mesh.hpp"

namespace camber {
namespace {

Pattern settle(Segments need, const std::array<EdgeUse, 4>& edges, std::span<const std::uint32_t> slots) {
    Pattern pattern{need, {}};
    const auto take_sides = [&] {
        for (const Side side : all_sides) {
            const auto [slot, share, granule] = edges[index(side)];
            pattern.sides[index(side)] = slot == EdgeUse::no_slot
                                             ? pattern.along(side)
                                             : (((slots[slot] - 1) >> granule) + 1) << (granule - share);
        }
    };
    take_sides();
    if (pattern.has_strips()) {
        pattern.inner = glm::max(pattern.inner, 2U);
        take_sides();
    }
    return pattern;
}

}  // namespace

LayoutPlan::LayoutPlan(PatchSet patch_set, std::span<const Segments> needs, std::uint32_t least_on_seams,
                       Diagonal diagonal)
    : set(std::move(patch_set)) {
    const Edges edges(set);
    std::vector<std::uint32_t> slots(set.seams().size(), least_on_seams);
    slots.resize(edges.slot_count(), 1);
    const Segments* need = needs.data();
    for_each_piece(set, [&](PatchId id, std::optional<CellId> cell) {
        const std::array uses = edges.of(id, cell);
        for (const Side side : all_sides) {
            if (const EdgeUse& use = uses[index(side)]; use.slot != EdgeUse::no_slot) {
                slots[use.slot] = std::max(slots[use.slot], (runs_along_u(side) ? need->x : need->y) << use.share);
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
    std::vector<Segments> needs;
    for_each_piece(set, [&](PatchId /*id*/, std::optional<CellId> cell) {
        const std::uint32_t n = segments(level);
        needs.emplace_back(cell ? (n + cells_per_side - 1) / cells_per_side : n);
    });
    return {set, needs, segments(level), diagonal};
}

}  // namespace camber
