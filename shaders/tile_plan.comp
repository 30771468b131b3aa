// Step 3, for the batch.count runs of a chunk, twice: first which degrees of coarsening do not fit; then, when all
// chunks have said so, where each run goes and its indirect commands.
#version 450
#include "levels.glsl"

layout(local_size_x = 16) in;

layout(constant_id = 5) const bool placing = false;

struct Tally {
    uint triangles;
    uint high_word;
    float level_scale;
    uint capped;
};

layout(set = 1, binding = 2, std430) buffer Tallies { Tally tallies[]; };

uvec3 count_of(uint run, uint coarsening) {
    return uvec3(runs[run].counts[3u * coarsening], runs[run].counts[3u * coarsening + 1u], runs[run].counts[3u * coarsening + 2u]);
}

void main() {
    uint end = batch.run + batch.count;
    uvec3 total = uvec3(0u);
    if (!placing) {
        for (uint run = batch.run; run < end; ++run) {
            total = min(total + count_of(run, gl_LocalInvocationID.x), batch.capacity + 1u);
        }
        if (any(greaterThan(total, batch.capacity))) {
            atomicOr(too_large, 1u << gl_LocalInvocationID.x);
        }
    } else if (gl_LocalInvocationID.x == 0u) {
        uint coarsening = chosen_coarsening();
        bool tile_per_instance = batch.mode != 0u;
        for (uint run = batch.run; run < end; ++run) {
            uvec3 count = count_of(run, coarsening);
            runs[run].next = uint[](total.x, total.y, total.z);
            runs[run].first_tile = total.x;
            runs[run].draw = tile_per_instance ? uint[](1u, count.x, 0u, 0u) : uint[](count.x, 1u, 0u, 0u);
            runs[run].draw_indexed = uint[](3u * count.z, 1u, 3u * total.z, 0u, 0u);
            runs[run].dispatch = uint[](min(count.x, 32768u), (count.x + 32767u) / 32768u, 1u);
            total += count;
        }
        runs[end].draw_indexed = uint[](3u * total.z, 1u, 0u, 0u, 0u);
        atomicAdd(tallies[batch.tally].triangles, total.z);
        tallies[batch.tally].level_scale = float(level_scales[coarsening]) / 4096.0;
        tallies[batch.tally].capped = capped;
    }
}
