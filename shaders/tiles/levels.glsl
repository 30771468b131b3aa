// What the passes of the levels stage share.
#extension GL_EXT_control_flow_attributes : require
#define TILE_ACCESS
#include "segment_strip.glsl"

// For each side of each record.
layout(set = 1, binding = 0, std430) readonly buffer Edges { uvec4 edges[]; };

struct Demand {
    uvec4 need;  // the inner levels, the share by which their cells may be wider, and last the rectangle
    uvec4 edges;
    uvec4 edge_levels;
};

Demand demand_of(uint record) {
    Demand demand = Demand(patterns[instance * batch.record_count + record], edges[record], uvec4(0u));
    uvec4 numbers = demand.edges;
    [[dont_unroll]] for (int side = 0; side < 4; ++side, numbers = numbers.yzwx) {
        demand.edge_levels = uvec4(demand.edge_levels.yzw, numbers.x < ranged_edge ? EDGE_LEVEL(numbers.x) : 0u);
    }
    return demand;
}

// Beyond this, places in a fitted grid would overflow; and strips waste little.
const uint largest_fitted_level = 128u;

// The tessellator cannot be told how to join points, so it makes four triangles for each one of a strip. A grid with as
// many lines as its finer sides needs no strips: its lines lean to meet the points of the coarser ones. That widens its
// cells a little, and it must not turn any over. Levels here are whole numbers; a collapsed side's is its opposite's.
bool grid_fits(uvec2 need, uvec4 sides, float spare) {
    vec2 fine = vec2(max(sides.xy, sides.zw)), coarse = vec2(min(sides.xy, sides.zw)), cells = vec2(max(need, 2u));
    vec2 lean = vec2(notEqual(fine, coarse)) * max(coarse / fine - 0.5, 0.0) / fine.yx;
    vec2 widths = vec2(need) / coarse * (1.0 + lean);
    float with_strips = 2.0 * (cells.x - 2.0) * (cells.y - 2.0) + 3.0 * (dot(vec4(sides) + cells.xyxy, vec4(1.0)) - 8.0);
    return max(widths.x, widths.y) <= 1.0 + spare && 2.0 * fine.x * fine.y <= with_strips &&
           (any(equal(fine, coarse)) || fine.x * fine.y <= 3.0 * coarse.x * coarse.y) &&
           max(fine.x, fine.y) <= float(largest_fitted_level);
}

// The pattern whose sides have the levels of their edges. Strips need a grid with an inner line in each direction.
uvec4 match_edges(Demand demand, uint coarsening) {
    uvec4 inner = coarsened(unpack_levels(demand.need.x).xyxy, coarsening);
    uvec4 sides = coarsened(demand.edge_levels, coarsening);
    sides = mix(sides, uvec4(0u), equal(demand.edges, uvec4(ranged_edge)));
    bvec4 collapsed = equal(demand.edges, uvec4(collapsed_edge));
    uvec4 facing = mix(sides, max(sides.zwxy, inner), collapsed);
    uvec4 fitted = max(facing, facing.zwxy);
    bool is_whole = demand.need.w == whole_rectangle || max(fitted.x, fitted.y) <= tile_size * level_unit;
    bool fits = demand.need.y != 0u && is_whole && all(notEqual(sides, uvec4(0u))) && facing != inner &&
                grid_fits(inner.xy / level_unit, facing / level_unit, uintBitsToFloat(demand.need.y));
    inner = fits ? fitted : mix(sides, inner, collapsed) != inner ? max(inner, 2u * level_unit) : inner;
    sides = fits ? facing : mix(sides, inner, collapsed);
    uint rectangle = fits ? camber_fitted_grid : demand.need.w;
    return demand.need.x == 0u ? uvec4(0u) : uvec4(pack_levels(inner.xy), pack_levels(sides.xy), pack_levels(sides.zw), rectangle);
}

// Tiles, vertices and triangles.
uvec3 grid_cost(uvec2 cells) {
    uvec2 count = (cells + tile_size - 1u) / tile_size;
    uvec2 lines = cells + count;
    uint area = cells.x * cells.y;
    bool crossed = frame.diagonal == diagonal_cross;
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
    uvec4 lengths = camber_strip_lengths(p);
    uvec3 cost = grid_cost(p.end - p.begin) + strip_cost(lengths.x) + strip_cost(lengths.y) + strip_cost(lengths.z) +
                 strip_cost(lengths.w);
    uvec2 collapsed_cells = (max(p.sides.xy, p.sides.zw) - min(p.sides.xy, p.sides.zw)) / level_unit;
    cost.z -= p.has_strips ? 0u : collapsed_cells.x + collapsed_cells.y;
    for (uvec2 uses = uses_of(item.record); ranged && uses.x < uses.y; ++uses.x) {
        cost += strip_cost(segment_steps(p, uses.x, coarsening));
    }
    return cost;
}

#define PARTITION_PLAN runs[batch.run]
#define BATCH_PLAN(number) runs[batch.run + 1u + (number)]
