#include "geometry/internal/plan.hpp"

#include "geometry/families/multi_sided/cell_mesh.hpp"

namespace camber {
namespace {

/// The pattern of a piece with a ranged side has whole levels.
Grid usable_grid(Grid need, std::span<const SegmentUse> uses) {
    return uses.empty() ? need : Grid{Division::whole(need.u.segments()), Division::whole(need.v.segments())};
}

/// By edge: the highest level that is asked of it.
std::vector<Division> edge_levels(const PatchSet& set, const Edges& edges, std::span<const Grid> needs,
                                  Division least_on_seams) {
    std::vector<Division> levels(set.seams().size(), least_on_seams);
    levels.resize(edges.count());
    const auto ask = [&](std::size_t edge, Division level) { levels[edge] = std::max(levels[edge], level); };
    auto need = needs.begin();
    for_each_piece(set, set.all(), [&](const Piece& piece) {
        const Grid grid = usable_grid(*need++, segment_uses(set, piece.patch));
        const std::array uses = edges.of(piece);
        for (const Side side : all_sides) {
            if (const EdgeUse& use = uses[index(side)]; use.has_edge()) {
                const Division own = grid.along(side);
                ask(use.edge, use.log2_parts > 0 ? Division::whole(own.segments() << use.log2_parts) : own);
            }
        }
        for (const SegmentUse& use : segment_uses(set, piece.patch)) {
            ask(edges.of(use), Division::whole(segment_level(use, grid.along(use.side).segments())));
        }
    });
    return levels;
}

Division side_level(const EdgeUse& use, Division edge) {
    if (use.log2_multiple == 0) {
        return edge;
    }
    return Division::whole((((edge.segments() - 1) >> use.log2_multiple) + 1) << (use.log2_multiple - use.log2_parts));
}

/// Strips need a grid with an inner line in each direction.
Pattern match_edges(Grid need, const std::array<EdgeUse, 4>& uses, std::span<const Division> levels) {
    Pattern pattern{need, {}};
    const auto take_sides = [&] {
        for (const Side side : all_sides) {
            const EdgeUse& use = uses[index(side)];
            pattern.sides[index(side)] = use.has_edge() ? side_level(use, levels[use.edge]) : pattern.grid.along(side);
        }
    };
    take_sides();
    if (pattern.has_strips() || std::ranges::count(uses, EdgeUse::ranged, &EdgeUse::edge) > 0) {
        pattern.grid = {std::max(need.u, Division::whole(2)), std::max(need.v, Division::whole(2))};
        take_sides();
    }
    return pattern;
}

}  // namespace

LayoutPlan::LayoutPlan(PatchSet patch_set, std::span<const Grid> needs, Division least_on_seams, Diagonal diagonal)
    : set(std::move(patch_set)) {
    const Edges edges(set);
    const std::vector<Division> levels = edge_levels(set, edges, needs, least_on_seams);
    patterns.reserve(needs.size());
    for (const PatchId id : set.all()) {
        const std::span uses = segment_uses(set, id);
        for_each_piece(set, {index(id), 1}, [&](const Piece& piece) {
            patterns.push_back(match_edges(usable_grid(needs[patterns.size()], uses), edges.of(piece), levels));
        });
        if (!uses.empty()) {
            std::vector<SegmentStrip>& strips = segment_strips.emplace_back();
            for (const SegmentUse& use : uses) {
                strips.push_back(
                    {use, levels[edges.of(use)].segments(), patterns.back().grid.along(use.side).segments()});
            }
            patterns.back().segments = strips;
        }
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
    for_each_piece(set, set.all(), [&](const Piece& piece) {
        const std::uint32_t n = segments(level);
        const Division division = Division::whole(piece.cell ? (n + cells_per_side - 1) / cells_per_side : n);
        needs.push_back({division, division});
    });
    return {set, needs, Division::whole(segments(level)), diagonal};
}

}  // namespace camber
