// What the passes that choose the levels share.
#define TILE_ACCESS
#include "camber/tiles.glsl"

// The highest level that any piece asks of each seam, or edge between cells, of each instance.
layout(set = 1, binding = 0, std430) buffer Slots { uint slots[]; };
// For each side of each record: its slot, and the logarithms of its share and its granule. See geometry/levels/edges.hpp.
layout(set = 1, binding = 1, std430) readonly buffer Edges { uvec4 edges[]; };

const uint no_slot = (1u << 26) - 1u;

uint slot_of(uint edge) {
    return instance * frame.slot_count + (edge >> 6);
}

// What the levels are multiplied by at each degree of coarsening, in 4096ths.
const uint level_scales[16] = {4096u, 3400u, 2800u, 2300u, 1900u, 1500u, 1150u, 850u, 600u, 400u, 250u, 140u, 64u, 24u, 6u, 0u};

uint chosen_coarsening() {
    return uint(findLSB(~too_large | 0x8000u));
}

// Levels that are lowered at all become whole.
uvec4 coarsened(uvec4 levels, uint coarsening) {
    uvec4 lowered = (levels * level_scales[coarsening] + 4096u * level_unit - 1u) / (4096u * level_unit) * level_unit;
    return max(coarsening == 0u ? levels : lowered, level_unit);
}

struct Demand {
    uvec4 need;  // as in `patterns`, with only the inner levels
    uvec4 edges;
    uvec4 slots;
};

Demand demand_of(uint record) {
    Demand demand = Demand(patterns[instance * batch.record_count + record], edges[record], uvec4(0u));
    for (int side = 0; side < 4; ++side) {
        demand.slots[side] = demand.edges[side] >> 6 == no_slot ? 0u : slots[slot_of(demand.edges[side])];
    }
    return demand;
}

uvec4 settle(Demand demand, uint coarsening) {
    uvec4 inner = coarsened(unpack_levels(demand.need.x).xyxy, coarsening);
    uvec4 granule = demand.edges & 7u;
    uvec4 sides = coarsened(demand.slots, coarsening);
    uvec4 granules = ((sides - 1u) / level_unit >> granule) + 1u;
    sides = mix(granules * level_unit << (granule - (demand.edges >> 3 & 7u)), sides, equal(granule, uvec4(0u)));
    bvec4 own = equal(demand.edges >> 6, uvec4(no_slot));
    inner = mix(sides, inner, own) != inner ? max(inner, 2u * level_unit) : inner;
    sides = mix(sides, inner, own);
    return demand.need.x == 0u ? uvec4(0u) : uvec4(pack_levels(inner.xy), pack_levels(sides.xy), pack_levels(sides.zw), demand.need.w);
}

// Tiles, vertices and triangles.
uvec3 grid_cost(uvec2 cells) {
    uvec2 count = (cells + tile_size - 1u) / tile_size;
    uvec2 lines = cells + count;
    uint area = cells.x * cells.y;
    bool crossed = frame.diagonal == diagonal_cross && !is_multi_sided;
    return uvec3(count.x * count.y, lines.x * lines.y + (crossed ? area : 0u), (crossed ? 4u : 2u) * area);
}

uvec3 strip_cost(uint steps) {
    uint count = (steps + tile_size - 1u) / tile_size;
    return uvec3(count, 2u * (steps + count), steps);
}

uvec3 cost_of(Pattern p) {
    return grid_cost(p.end - p.begin) + strip_cost(strip_length(p, 0u)) + strip_cost(strip_length(p, 1u)) +
           strip_cost(strip_length(p, 2u)) + strip_cost(strip_length(p, 3u));
}
