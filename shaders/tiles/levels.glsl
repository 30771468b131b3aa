// What the passes of the levels stage share.
#define TILE_ACCESS
#include "segment_strip.glsl"

// For each side of each record.
layout(set = 1, binding = 0, std430) readonly buffer Edges { uvec4 edges[]; };

struct Demand {
    uvec4 need;  // as in `patterns`, with only the inner levels
    uvec4 edges;
    uvec4 edge_levels;
};

Demand demand_of(uint record) {
    Demand demand = Demand(patterns[instance * batch.record_count + record], edges[record], uvec4(0u));
    for (int side = 0; side < 4; ++side) {
        uint edge = demand.edges[side] >> edge_shift;
        demand.edge_levels[side] = edge < ranged_edge ? EDGE_LEVEL(edge) : 0u;
    }
    return demand;
}

// The pattern whose sides have the levels of their edges. Strips need a grid with an inner line in each direction.
uvec4 match_edges(Demand demand, uint coarsening) {
    uvec4 inner = coarsened(unpack_levels(demand.need.x).xyxy, coarsening);
    uvec4 log2_multiple = demand.edges & 7u;
    uvec4 sides = coarsened(demand.edge_levels, coarsening);
    uvec4 multiples = ((sides - 1u) / level_unit >> log2_multiple) + 1u;
    sides = mix(multiples * level_unit << (log2_multiple - (demand.edges >> parts_shift & 7u)), sides, equal(log2_multiple, uvec4(0u)));
    sides = mix(sides, uvec4(0u), equal(demand.edges >> edge_shift, uvec4(ranged_edge)));
    bvec4 collapsed = equal(demand.edges >> edge_shift, uvec4(collapsed_edge));
    inner = mix(sides, inner, collapsed) != inner ? max(inner, 2u * level_unit) : inner;
    sides = mix(sides, inner, collapsed);
    return demand.need.x == 0u ? uvec4(0u) : uvec4(pack_levels(inner.xy), pack_levels(sides.xy), pack_levels(sides.zw), demand.need.w);
}

// Tiles, vertices and triangles.
uvec3 grid_cost(uvec2 cells, Item item) {
    uvec2 count = (cells + tile_size - 1u) / tile_size;
    uvec2 lines = cells + count;
    uint area = cells.x * cells.y;
    bool crossed = frame.diagonal == diagonal_cross && !item.is_cell;
    return uvec3(count.x * count.y, lines.x * lines.y + (crossed ? area : 0u), (crossed ? 4u : 2u) * area);
}

uvec3 strip_cost(uint steps) {
    uint count = (steps + tile_size - 1u) / tile_size;
    return uvec3(count, 2u * (steps + count), steps);
}

// Of a use of the item; 0 if that is culled.
uint segment_steps(Pattern p, uint use, uint coarsening) {
    return p.has_strips ? strip_length(segment_strip(p, use, agreed_level(use, coarsening))) : 0u;
}

uvec3 cost_of(Pattern p, Item item, uint coarsening) {
    uvec3 cost = grid_cost(p.end - p.begin, item) + strip_cost(strip_length(p, 0u)) + strip_cost(strip_length(p, 1u)) +
                 strip_cost(strip_length(p, 2u)) + strip_cost(strip_length(p, 3u));
    for (uvec2 uses = uses_of(item.record); ranged && uses.x < uses.y; ++uses.x) {
        cost += strip_cost(segment_steps(p, uses.x, coarsening));
    }
    return cost;
}

#define PARTITION_PLAN runs[batch.run]
#define BATCH_PLAN(number) runs[batch.run + 1u + (number)]
