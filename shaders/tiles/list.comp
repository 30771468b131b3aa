// Levels, pass 4: each item takes its room in its batch, and writes its tiles.
#version 450
#include "../shared/options.h"
#include "levels.glsl"

layout(local_size_x = work_group_size) in;

// In the host's memory, so it gets one plain store.
layout(set = 1, binding = 1, std430) writeonly buffer Tallies { TallyWords tallies[]; };

void main() {
    Item item = item_of(CAMBER_INVOCATION);
    if (!item.exists) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uint coarsening = chosen_coarsening();
    if (CAMBER_INVOCATION == 0u && instance == 0u) {
        tallies[batch.tally] = TallyWords(uvec2(camber_triangle_count, 0u), float(level_scales[coarsening]) / 4096.0, capped);
    }
    uint number = instance * batch.record_count + item.record;
    uvec4 words = match_edges(demand_of(item.record), coarsening);
    patterns[number] = words;
    Pattern pattern = unpack_pattern(words);
    uvec3 cost = cost_of(pattern, item, coarsening);
    uvec3 next = uvec3(atomicAdd(BATCH_PLAN(item.batch).next[0], cost.x), atomicAdd(BATCH_PLAN(item.batch).next[1], cost.y),
                       atomicAdd(BATCH_PLAN(item.batch).next[2], cost.z));
    for (uint step = 0u; step < 5u; ++step) {
        uint kind = (step + kind_grid) % 5u;
        uvec2 cells = kind == kind_grid ? pattern.end - pattern.begin : uvec2(strip_length(pattern, kind & 3u), 1u);
        uvec2 count = (cells + tile_size - 1u) / tile_size;
        for (uint k = 0u; k < count.x * count.y; ++k) {
            uint word = kind | k / count.y << 3 | k % count.y << 16;
            tiles[next.x] = uvec4(number, word, next.yz);
            uvec2 size = unpack_tile(pattern, word).size;
            next += kind == kind_grid ? grid_cost(size, item) : strip_cost(size.x);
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
