// Step 4: each item takes its room and writes its tiles.
#version 450
#include "levels.glsl"

layout(local_size_x = 64) in;

void main() {
    if (CAMBER_INVOCATION >= batch.count) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uint record = batch.first_patch + CAMBER_INVOCATION;
    uint item = instance * batch.record_count + record;
    uvec4 words = settle(demand_of(record), chosen_coarsening());
    patterns[item] = words;
    Pattern pattern = unpack_pattern(words);
    uvec3 cost = cost_of(pattern);
    uvec3 next = uvec3(atomicAdd(runs[batch.run].next[0], cost.x), atomicAdd(runs[batch.run].next[1], cost.y),
                       atomicAdd(runs[batch.run].next[2], cost.z));
    for (uint step = 0u; step < 5u; ++step) {
        uint kind = (step + kind_grid) % 5u;
        uvec2 cells = kind == kind_grid ? pattern.end - pattern.begin : uvec2(strip_length(pattern, kind & 3u), 1u);
        uvec2 count = (cells + tile_size - 1u) / tile_size;
        for (uint k = 0u; k < count.x * count.y; ++k) {
            uint word = kind | k / count.y << 3 | k % count.y << 16;
            tiles[next.x] = uvec4(item, word, next.yz);
            uvec2 size = unpack_tile(pattern, word).size;
            next += kind == kind_grid ? grid_cost(size) : strip_cost(size.x);
        }
    }
}
