#include "geometry/internal/plan.hpp"

#include "geometry/internal/edges.hpp"
#include "geometry/internal/pieces.hpp"

namespace camber {
namespace {

/// The pattern of a piece with a ranged side has whole levels.
Grid usable_grid(Grid need, std::span<const SegmentUse> uses) {
    return uses.empty() ? need : Grid{Division::whole(need.u.segments()), Division::whole(need.v.segments())};
}

/// By edge: the highest level that is asked of it.
std::vector<Division> edge_levels(const PatchSet& set, std::span<const Grid> needs) {
    std::vector<Division> levels(edge_count(set));
    const auto ask = [&](EdgeId edge, Division level) { levels[index(edge)] = std::max(levels[index(edge)], level); };
    for (const PatchId id : set.all()) {
        const Grid grid = usable_grid(needs[index(id)], segment_uses(set, id));
        for (const Side side : all_sides) {
            if (const EdgeId edge = edge_of(set, id, side); edge < EdgeId::ranged) {
                ask(edge, grid.along(side));
            }
        }
        for (const SegmentUse& use : segment_uses(set, id)) {
            ask(edge_of(set, use), Division::whole(segment_level(use, grid.along(use.side).segments())));
        }
    }
    return levels;
}

/// Strips need a grid with an inner line in each direction.
Pattern match_edges(const PatchSet& set, PatchId id, Grid need, std::span<const Division> levels) {
    Pattern pattern{usable_grid(need, segment_uses(set, id)), {}};
    const auto take_sides = [&] {
        for (const Side side : all_sides) {
            const EdgeId edge = edge_of(set, id, side);
            pattern.sides[index(side)] = edge < EdgeId::ranged ? levels[index(edge)] : pattern.grid.along(side);
        }
    };
    take_sides();
    if (pattern.has_strips() || !segment_uses(set, id).empty()) {
        pattern.grid = {std::max(pattern.grid.u, Division::whole(2)), std::max(pattern.grid.v, Division::whole(2))};
        take_sides();
    }
    return pattern;
}

}  // namespace

LayoutPlan::LayoutPlan(PatchSet pieces, std::span<const Grid> needs, Diagonal diagonal) : set(std::move(pieces)) {
    const std::vector<Division> levels = edge_levels(set, needs);
    patterns.reserve(needs.size());
    for (const PatchId id : set.all()) {
        Pattern& pattern = patterns.emplace_back(match_edges(set, id, needs[index(id)], levels));
        if (const std::span uses = segment_uses(set, id); !uses.empty()) {
            std::vector<SegmentStrip>& strips = segment_strips.emplace_back();
            for (const SegmentUse& use : uses) {
                strips.push_back(
                    {use, levels[index(edge_of(set, use))].segments(), pattern.grid.along(use.side).segments()});
            }
            pattern.segments = strips;
        }
        first_vertex.push_back(first_vertex.back() + pattern.vertex_count(diagonal));
        first_triangle.push_back(first_triangle.back() + pattern.triangle_count(diagonal));
    }
}

LayoutPlan LayoutPlan::uniform(const PatchSet& pieces, Level level, Diagonal diagonal) {
    std::vector<Grid> needs;
    for (const PatchId id : pieces.all()) {
        const auto [u, v] = level_shares(pieces, id);
        needs.push_back({Division::whole(share_of(segments(level), u)), Division::whole(share_of(segments(level), v))});
    }
    return {pieces, needs, diagonal};
}

}  // namespace camber
