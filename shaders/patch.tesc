// Sets the levels of a tile. For a bicubic it also derives the Bezier net from the beta uniform,
// unless a compute pass has done so.
#version 450
#include "camber/beta.glsl"
#include "camber/tiles.glsl"
#define TILE_DIRECTION out
#include "tile.glsl"

layout(vertices = 1) out;
layout(location = 0) in uint tile_number[];

layout(constant_id = 5) const bool nets_are_derived = false;

void main() {
    uint record;
    uvec2 segments;
    if (tiled) {
        uvec4 words = tiles[runs[batch.run].first_tile + tile_number[0]];
        instance = words.x / batch.record_count;
        record = words.x % batch.record_count;
        tile_places = patterns[words.x];
        segments = unpack_tile(unpack_pattern(tile_places), words.y).size;
        tile_kind = words.y;
    } else {
        uint count = frame.tiles;
        record = batch.first_patch + tile_number[0] / (count * count);
        uvec2 tile = uvec2(tile_number[0] / count, tile_number[0]) % count;
        uvec2 begin = tile * frame.level / count;
        segments = (tile + 1u) * frame.level / count - begin;
        tile_places = uvec4(begin, segments);
        tile_kind = 0u;
    }
    NetShape net = net_shape(record);
    tile_patch = uvec4(record, net.first, net.collapsed_sides, instance);
    gl_TessLevelOuter = float[](segments.y, segments.x, segments.y, segments.x);
    gl_TessLevelInner = float[](segments.x, segments.y);
#ifdef BICUBIC
    vec3 points[16];
    if (nets_are_derived) {
        [[unroll]] for (uint k = 0u; k < 16u; k += 4u) CAMBER_LOAD_FOUR(points, k, bezier_quads, bezier_place(net.first + k))
    } else {
        points = derive_bicubic_net(record);
    }
    tile_net = points;
#endif
}
