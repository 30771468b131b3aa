// The vertices and triangles of listed tiles. The work groups along z share a tile.
#version 450
layout(local_size_x_id = 4) in;

#include "group_net.glsl"
#include "../tiles/open_tile.glsl"
#include "output.glsl"
#include "cell_triangles.glsl"

void main() {
    uint number = runs[batch.run].first_tile + gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    bool has_tile = number < runs[batch.run].next[0];
    uvec4 words = tiles[has_tile ? number : runs[batch.run].first_tile];
    OpenTile open = open_tile(words);
    NetShape net = net_shape(open.record);
    load_group_net(net);

    Tile tile = open.tile;
    uint diagonal = is_multi_sided || tile.kind != kind_grid ? diagonal_rising : frame.diagonal;
    uint size = tile.size.y + 1u;
    uint grid = (tile.size.x + 1u) * size;
    uint count = has_tile ? grid + (diagonal == diagonal_cross ? tile.size.x * tile.size.y : 0u) : 0u;
    for (uint k = gl_WorkGroupID.z * gl_WorkGroupSize.x + gl_LocalInvocationID.x; k < count; k += gl_NumWorkGroups.z * gl_WorkGroupSize.x) {
        uvec2 at = k < grid ? uvec2(k / size, k % size) : uvec2((k - grid) / tile.size.y, (k - grid) % tile.size.y);
        Place place = place_in_tile(open, at);
        place = k < grid ? place : Place(place.k + place_of(unpack_levels(open.pattern.x), tile.begin + at + 1u).k, 2u * place.n);
        SurfaceVertex vertex = vertex_in_tile(open, net, place, is_on_segment(open, at));
        uint own = words.z + k;
        STORE_VERTEX(positions, own, vertex.position)
        STORE_VERTEX(normals, own, vertex.normal)
        coordinates[own] = SurfaceCoordinate(vertex.uv.x, vertex.uv.y, patch_id_of(open.record));
        if (k < grid && all(lessThan(at, tile.size))) {
            uint cell = at.x * tile.size.y + at.y;
            if (tile.kind == kind_grid) {
                put_cell(diagonal, words.w, cell, tile.begin + at, own, size, words.z + grid + cell);
            } else {
                put_triangle(words.w + cell, own, own + (place_in_tile(open, at + uvec2(1u, 0u)).k == place.k ? 3u : 2u), own + 1u);
            }
        }
    }
}
