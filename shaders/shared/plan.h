// The buffer in which the level passes count and place the tiles: a header, an entry for each partition followed by one
// for each of its batches, and the level of each edge of each instance.
#ifndef CAMBER_SHARED_PLAN_H
#define CAMBER_SHARED_PLAN_H

const uint tile_size = 64u;  // every tessellator reaches it

// too_large has a bit for each degree of coarsening that does not fit the budget.
#define CAMBER_PLAN_HEADER \
    uint too_large;        \
    uint capped;           \
    uint camber_triangle_count;

// Each count is of tiles, vertices and triangles.
struct RunPlan {
    uint counts[16 * 3];  // at each degree of coarsening
    uint next[3];
    uint first_tile;
    uint draw[4];
    uint draw_indexed[5];
    uint dispatch[3];
};

#endif
