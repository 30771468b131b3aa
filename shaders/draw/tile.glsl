// What the control stage hands to the evaluation stage. TILE_DIRECTION is `out` in one and `in` in the other.
// Each of the four vertices carries a quarter of it.

// Vertex 0: the first cell and the size. 1: the pattern. 2: the record, the instance, the segment's use and its level.
// 3: the first point, the reversed and the collapsed sides, the nudges, and the kind of tile.
layout(location = 0) TILE_DIRECTION uvec4 tile_words[];

// A small net, with its weights, in whole groups of four points.
#define TILE_NET_SHARE ((camber_net_size + 15u) / 16u * 4u)
layout(location = 1) TILE_DIRECTION vec4 tile_net[][12];
