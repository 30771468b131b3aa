// Levels, pass 3: each batch takes its room in its partition's buffers, and writes its indirect commands.
#version 450
#include "levels.glsl"

layout(local_size_x = work_group_size) in;

layout(constant_id = 2) const uint most_slices = 1u;  // the work groups that may share a tile
layout(constant_id = 5) const bool tile_per_instance = false;

void write_dispatch(uint entry, uint tiles, uint slices) {
    BATCH_PLAN(entry).dispatch = uint[](min(tiles, 32768u), (tiles + 32767u) / 32768u, slices);
}

// Among many models, the tiles of a sheaf lie together, for one dispatch. All its batches write the same into its entry.
uint take_tiles_in_sheaf(uint number, uint count, uint chosen) {
    uint sheaf = batch_entries[number].sheaf;
    uint first = 0u;
    for (uint earlier = batch.count; earlier < sheaf; ++earlier) {
        first += BATCH_PLAN(earlier).counts[chosen];
    }
    uint all = BATCH_PLAN(sheaf).counts[chosen];
    BATCH_PLAN(sheaf).first_tile = first;
    BATCH_PLAN(sheaf).next[0] = first + all;
    write_dispatch(sheaf, all, 1u);
    return first + atomicAdd(BATCH_PLAN(sheaf).next[1], count);
}

void main() {
    uint number = CAMBER_INVOCATION;
    if (number >= batch.count) {
        return;
    }
    uint chosen = 3u * chosen_coarsening();
    uvec3 count = uvec3(0u), first = uvec3(0u);
    [[dont_unroll]] for (uint k = 0u; k < 3u; ++k) {
        count = uvec3(count.yz, BATCH_PLAN(number).counts[chosen + k]);
        first = uvec3(first.yz, atomicAdd(PARTITION_PLAN.next[k], count.z));
    }
    if (frame.many != 0u) {
        first.x = take_tiles_in_sheaf(number, count.x, chosen);
    }
    BATCH_PLAN(number).next = uint[](first.x, first.y, first.z);
    BATCH_PLAN(number).first_tile = first.x;
    BATCH_PLAN(number).draw = tile_per_instance ? uint[](1u, count.x, 0u, 0u) : uint[](count.x, 1u, 0u, 0u);
    BATCH_PLAN(number).draw_indexed = uint[](3u * count.z, 1u, 3u * first.z, 0u, 0u);
    write_dispatch(number, count.x, clamp(count.y / max(count.x * work_group_size, 1u), 1u, most_slices));
    atomicAdd(camber_triangle_count, count.z);
    if (number == 0u) {
        PARTITION_PLAN.draw_indexed = uint[](3u * PARTITION_PLAN.counts[chosen + 2u], 1u, 0u, 0u, 0u);
    }
}
