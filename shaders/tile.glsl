// What the control stage hands to the evaluation stage. TILE_DIRECTION is `out` in one and `in` in the other.
layout(location = 0) patch TILE_DIRECTION uvec4 tile_places;  // the first place along u and v, and the segments
layout(location = 1) patch TILE_DIRECTION uvec4 tile_patch;   // PatchId, first point, collapsed sides
#ifdef BICUBIC
layout(location = 2) patch TILE_DIRECTION vec3 tile_net[16];
#endif
