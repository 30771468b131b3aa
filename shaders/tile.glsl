// What the control stage hands to the evaluation stage. TILE_DIRECTION is `out` in one and `in` in the other.
layout(location = 0) patch TILE_DIRECTION uvec4 tile_places;  // the pattern; on a plain grid, the first place and the size
layout(location = 1) patch TILE_DIRECTION uvec4 tile_patch;   // record, first point, collapsed sides, instance
layout(location = 2) patch TILE_DIRECTION uint tile_kind;
#ifdef BICUBIC
layout(location = 3) patch TILE_DIRECTION vec3 tile_net[16];
#endif
