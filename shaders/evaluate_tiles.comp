// The vertices and triangles of listed tiles: a work group for each.
#version 450
layout(local_size_x_id = 4) in;

shared vec3 group_net[256];
#define CAMBER_NET_POINT(net, k) group_net[k]
#include "camber/surface.glsl"
#include "camber/tiles.glsl"
#include "mesh_output.glsl"
#include "cell_triangles.glsl"

void main() {
    uint number = runs[batch.run].first_tile + gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    bool has_tile = number < runs[batch.run].next[0];
    uvec4 words = tiles[has_tile ? number : runs[batch.run].first_tile];
    instance = words.x / batch.record_count;
    uint record = words.x % batch.record_count;
    NetShape net = net_shape(record);
    for (uint k = gl_LocalInvocationID.x; !is_multi_sided && k < (degree_u + 1u) * (degree_v + 1u); k += gl_WorkGroupSize.x) {
        group_net[k] = bezier_point(net.first + k);
    }
    barrier();

    Pattern pattern = unpack_pattern(patterns[words.x]);
    Tile tile = unpack_tile(pattern, words.y);
    uint diagonal = is_multi_sided || tile.kind != kind_grid ? diagonal_rising : frame.diagonal;
    uint size = tile.size.y + 1u;
    uint grid = (tile.size.x + 1u) * size;
    uint count = has_tile ? grid + (diagonal == diagonal_cross ? tile.size.x * tile.size.y : 0u) : 0u;
    for (uint k = gl_LocalInvocationID.x; k < count; k += gl_WorkGroupSize.x) {
        uvec2 at = k < grid ? uvec2(k / size, k % size) : uvec2((k - grid) / tile.size.y, (k - grid) % tile.size.y);
        Place place = tile_place(pattern, tile, at);
        place = k < grid ? place : Place(place.k + place_of(pattern.levels, tile.begin + at + 1u).k, 2u * place.n);
        SurfaceVertex vertex = tile_vertex(net, record, place.k, place.n);
        uint own = words.z + k;
        STORE_VERTEX(positions, own, vertex.position)
        STORE_VERTEX(normals, own, vertex.normal)
        coordinates[own] = SurfaceCoordinate(vertex.uv.x, vertex.uv.y, patch_id_of(record));
        if (k < grid && all(lessThan(at, tile.size))) {
            uint cell = at.x * tile.size.y + at.y;
            if (tile.kind == kind_grid) {
                put_cell(diagonal, words.w, cell, tile.begin + at, own, size, words.z + grid + cell);
            } else {
                put_triangle(words.w + cell, own, own + (tile_place(pattern, tile, at + uvec2(1u, 0u)).k == place.k ? 3u : 2u), own + 1u);
            }
        }
    }
}
