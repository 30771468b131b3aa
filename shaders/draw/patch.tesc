// Sets the levels of a tile, and passes on all that its vertices share.
#version 450
#include "../tiles/open_tile.glsl"
#define TILE_DIRECTION out
#include "tile.glsl"

layout(vertices = 4) out;
layout(location = 0) in uint tile_number[];

// Plain grids need no list: each is cut evenly into tiles.
OpenTile tile_of_plain_grid(uint number) {
    uint count = frame.tiles;
    uint record = batch.first_patch + number / (count * count);
    uvec2 tile = uvec2(number / count, number) % count;
    uvec2 begin = tile * frame.level / count;
    return OpenTile(record, camber_bounds[camber_bounds_place(record)].nudges, uvec4(0u),
                    Tile(kind_grid, begin, (tile + 1u) * frame.level / count - begin), uvec2(0u));
}

void main() {
    OpenTile open = tiled ? open_tile(tiles[runs[batch.run].first_tile + tile_number[0]]) : tile_of_plain_grid(tile_number[0]);
    NetShape net = net_shape(open.record);
    uvec2 size = open.tile.size;
    if (gl_InvocationID == 0) {
        gl_TessLevelOuter = float[](size.y, size.x, size.y, size.x);
        gl_TessLevelInner = float[](size.x, size.y);
    }
    uvec4 item = uvec4(open.record, instance, open.segment);
    uvec4 piece = uvec4(net.first, net.reversed_sides | net.collapsed_sides << 4, open.nudges, open.tile.kind);
    bvec4 odd = bvec4((gl_InvocationID & 1) != 0);
    tile_words[gl_InvocationID] = mix(mix(uvec4(open.tile.begin, size), open.pattern, odd), mix(item, piece, odd), bvec4(gl_InvocationID >= 2));
    [[unroll]] for (uint group = 0u; camber_net_is_small && group < TILE_NET_SHARE; group += 4u) {
        uint first = min(TILE_NET_SHARE * uint(gl_InvocationID) + group, (camber_net_size - 1u) / 4u * 4u);
        vec3 points[4];
        CAMBER_LOAD_FOUR(points, 0u, bezier_quads, bezier_place(net.first + first))
        [[unroll]] for (uint k = 0u; k < 4u; ++k) {
            tile_net[gl_InvocationID][group + k].xyz = points[k];
            if (family == family_rational) {
                tile_net[gl_InvocationID][group + k].w = CAMBER_STORED_WEIGHT(net, first + k);
            }
        }
    }
}
