// The tables of a displacement. They follow the instances in their buffer, and places in it count quads.
// engine/src/geometry/internal/relief.hpp explains them.
#ifndef CAMBER_SHARED_RELIEF_H
#define CAMBER_SHARED_RELIEF_H

// The pieces follow this, by their records.
struct ReliefHeader {
    uvec2 map_size;  // 0 without a map
    uint map;        // two texels to a word
    uint edges;
    uint corners;  // a quad for each, with its texture coordinates
    uint corner_count;
    uint sums;  // for each set of nets: the sums of the outward normals at the corners, and then along the edges
    uint sum_count;
};

struct ReliefPiece {
    uint edges[4];
    uint corners[4];
    vec3 error_terms;
    float sign;  // takes Su x Sv outward
    vec2 step;
    uvec2 padding;
};

struct ReliefEdge {
    vec2 uv[4];
    uvec2 ends;
    uvec2 padding;
};

const uint relief_header_size = 2u, relief_piece_size = 4u, relief_edge_size = 3u;
const uint rim_samples = 8u;  // along an edge

#endif
