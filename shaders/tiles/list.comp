// Levels, passes 2 and 4. Both match each item to its edges, so they are one pipeline, and batch.mode tells them apart.
// Pass 2 counts what each batch and partition would cost at every degree of coarsening, and finds which of those do not
// fit; a work group takes one record group. In pass 4 each item takes its room in its batch, and writes its tiles.
#version 450
#include "../shared/options.h"
#include "levels.glsl"

layout(local_size_x = work_group_size) in;

// In the host's memory, so it gets one plain store.
layout(set = 1, binding = 1, std430) writeonly buffer Tallies { TallyWords tallies[]; };

// How the counts change from each degree of coarsening to the next, so an item whose levels can fall no further is done.
// It needs 16 * 3. At that length glslc -O would give it the type of the counts in the plan, whose stride it may not have.
shared uint sums[work_group_size];

void add_to_sums(uvec3 cost, uvec3 before, uint coarsening) {
    // No count may wrap around.
    if (cost.z > 1u << 25) {
        atomicOr(too_large, 1u << coarsening);
    }
    uvec3 change = min(cost, 1u << 25) - min(before, 1u << 25);
    [[dont_unroll]] for (uint k = 0u; k < 3u; ++k, change = change.yzx) {
        atomicAdd(sums[3u * coarsening + k], change.x);
    }
}

// Whether more coarsening would leave the item's cost as it is.
bool is_coarsest(Item item, Demand demand, uint coarsening) {
    uvec4 levels = coarsened(max(unpack_levels(demand.need.x).xyxy, demand.edge_levels), coarsening);
    uvec2 uses = uses_of(item.record);
    return demand.need.x == 0u || (levels == uvec4(level_unit) && uses.x == uses.y);
}

void add_to_plan(Item item, uint lane) {
    uint sum = 0u;
    [[dont_unroll]] for (uint k = lane % 3u; k <= lane; k += 3u) {
        sum += sums[k];
    }
    uint capacity = lane % 3u == 0u ? batch.capacity.x : lane % 3u == 1u ? batch.capacity.y : batch.capacity.z;
    atomicAdd(BATCH_PLAN(item.batch).counts[lane], sum);
    if (frame.many != 0u && lane % 3u == 0u) {
        atomicAdd(BATCH_PLAN(batch_entries[item.batch].sheaf).counts[lane], sum);
    }
    if (atomicAdd(PARTITION_PLAN.counts[lane], sum) + sum > capacity) {
        atomicOr(too_large, 1u << lane / 3u);
    }
}

void list_tiles(Item item, uint number, Pattern pattern, uvec3 cost, uint coarsening) {
    uvec3 next = uvec3(0u);
    [[dont_unroll]] for (uint k = 0u; k < 3u; ++k, cost = cost.yzx) {
        next = uvec3(next.yz, atomicAdd(BATCH_PLAN(item.batch).next[k], cost.x));
    }
    uvec4 lengths = camber_strip_lengths(pattern);
    [[dont_unroll]] for (uint step = 0u; step < 5u; ++step, lengths = lengths.yzwx) {
        uint kind = step == 0u ? kind_grid : step - 1u;
        uvec2 cells = step == 0u ? pattern.end - pattern.begin : uvec2(lengths.w, 1u);
        for (uvec2 begin = uvec2(0u); begin.x < cells.x && cells.y > 0u;) {
            tiles[next.x] = uvec4(number, kind | begin.x / tile_size << 3 | begin.y / tile_size << 16, next.yz);
            uvec2 size = min(cells - begin, tile_size);
            next += step == 0u ? grid_cost(size) : strip_cost(size.x);
            begin = begin.y + tile_size < cells.y ? begin + uvec2(0u, tile_size) : uvec2(begin.x + tile_size, 0u);
        }
    }
    uvec2 uses = uses_of(item.record);
    for (uint use = uses.x; ranged && use < uses.y; ++use) {
        uint steps = segment_steps(pattern, use, coarsening);
        for (uint k = 0u; k * tile_size < steps; ++k) {
            tiles[next.x] = uvec4(number, kind_segment | k << 3 | (use - uses.x) << use_shift, next.yz);
            next += strip_cost(min(steps - k * tile_size, tile_size));
        }
    }
}

void main() {
    instance = gl_WorkGroupID.z;
    bool counts = batch.mode == mode_count;
    uint lane = gl_LocalInvocationID.x;
    sums[lane] = 0u;
    barrier();
    Item item = item_of(CAMBER_INVOCATION);
    if (item.exists) {
        Demand demand = demand_of(item.record);
        uint first = counts ? 0u : chosen_coarsening();
        uvec4 words;
        Pattern pattern;
        uvec3 cost = uvec3(0u);
        [[dont_unroll]] for (uint round = 0u, rounds = counts ? 16u : 1u; round < rounds; ++round) {
            uvec3 before = cost;
            words = match_edges(demand, first + round);
            pattern = unpack_pattern(words);
            cost = cost_of(pattern, item, first + round);
            if (counts) {
                add_to_sums(cost, before, round);
                rounds = is_coarsest(item, demand, round) ? 0u : rounds;
            }
        }
        if (!counts) {
            uint number = instance * batch.record_count + item.record;
            patterns[number] = words;
            list_tiles(item, number, pattern, cost, first);
        }
        if (!counts && CAMBER_INVOCATION == 0u && instance == 0u) {
            tallies[batch.tally] = TallyWords(uvec2(camber_triangle_count, 0u), float(level_scale(first)) / 4096.0, capped);
        }
    }
    barrier();
    if (counts && lane < 48u) {
        add_to_plan(item, lane);
    }
}
