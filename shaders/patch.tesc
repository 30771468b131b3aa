// Sets the levels of a tile. For a bicubic it also derives the Bezier net from the beta uniform,
// unless a compute pass has done so.
#version 450
#include "camber/beta.glsl"
#define TILE_DIRECTION out
#include "tile.glsl"

layout(vertices = 1) out;
layout(location = 0) in uint tile_number[];
layout(constant_id = 5) const bool nets_are_derived = false;

void main() {
    uint tiles = frame.tiles;
    uint patch_index = batch.first_patch + tile_number[0] / (tiles * tiles);
    uvec2 tile = uvec2(tile_number[0] / tiles, tile_number[0]) % tiles;
    uvec2 begin = tile * frame.level / tiles;
    uvec2 segments = (tile + 1u) * frame.level / tiles - begin;
    NetShape net = net_shape(patch_index);

    tile_places = uvec4(begin, segments);
    tile_patch = uvec4(batch.chunk_start + patch_index, net.first, net.collapsed_sides, 0u);
    gl_TessLevelOuter = float[](segments.y, segments.x, segments.y, segments.x);
    gl_TessLevelInner = float[](segments.x, segments.y);
#ifdef BICUBIC
    vec3 points[16];
    if (nets_are_derived) {
        [[unroll]] for (uint k = 0u; k < 16u; k += 4u) CAMBER_LOAD_FOUR(points, k, bezier_quads, net.first + k)
    } else {
        points = derive_bicubic_net(patch_index);
    }
    tile_net = points;
#endif
}
