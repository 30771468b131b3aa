// Sets the levels of a tile, and passes on all that its vertices share.
#version 450
#include "../tiles/open_tile.glsl"
#define TILE_DIRECTION out
#include "tile.glsl"

layout(vertices = 4) out;  // each invocation passes on a quarter of the net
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
        tile_cells = uvec4(open.tile.begin, size);
        tile_piece = uvec4(net.first, net.reversed_sides, net.collapsed_sides, open.nudges);
        tile_item = uvec3(open.record, instance, open.tile.kind);
        tile_pattern = open.pattern;
        tile_segment = open.segment;
    }
    uint first = 4u * uint(gl_InvocationID);
    if (camber_net_is_small && !is_multi_sided && first < camber_net_size) {
        vec3 points[4];
        CAMBER_LOAD_FOUR(points, 0u, bezier_quads, bezier_place(net.first + first))
        [[unroll]] for (uint k = 0u; k < 4u; ++k) {
            tile_net[first + k].xyz = points[k];
            if (family == family_rational) {
                tile_net[first + k].w = CAMBER_STORED_WEIGHT(net, first + k);
            }
        }
    }
}
