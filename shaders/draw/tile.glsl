// What the control stage hands to the evaluation stage. TILE_DIRECTION is `out` in one and `in` in the other.
layout(location = 0) patch TILE_DIRECTION uvec4 tile_cells;    // the first and the size
layout(location = 1) patch TILE_DIRECTION uvec4 tile_piece;    // first point, reversed sides, collapsed sides, nudges
layout(location = 2) patch TILE_DIRECTION uvec3 tile_item;     // record, instance, kind
layout(location = 3) patch TILE_DIRECTION uvec4 tile_pattern;
layout(location = 4) patch TILE_DIRECTION uvec2 tile_segment;
layout(location = 5) patch TILE_DIRECTION vec4 tile_net[16];  // a small net, with its weights
