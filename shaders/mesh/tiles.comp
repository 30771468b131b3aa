// The vertices and triangles of listed tiles. The work groups along z share a tile.
#version 450
layout(local_size_x_id = 4) in;

// Like the net, the attribute net is shared.
shared vec4 group_attributes[16];

// A CPU driver reads shared memory lane by lane within a loop, so there both are first copied to registers.
vec3 own_net[36], own_attributes[16];
#define CAMBER_NET_POINT(net, k) (camber_on_cpu && camber_unrolls_rows ? own_net[(k) % 36u] : group_net[k].xyz)
#define CAMBER_ATTRIBUTE(record, k) (camber_on_cpu ? own_attributes[k] : group_attributes[k].xyz)

#include "group_net.glsl"
#include "../tiles/open_tile.glsl"
#include "output.glsl"
#include "cell_triangles.glsl"

// It writes tangents in place of the positions, texture coordinates in place of the normals, and nothing else.
layout(constant_id = 5) const bool makes_frames = false;

void store_frame(uint own, uint record, SurfaceVertex vertex) {
    mat3x2 jet = camber_uv_jet(record, vertex.uv);
    vec4 tangent = camber_tangent_of(placed_direction(tile_derivatives.u), placed_direction(tile_derivatives.v), jet, vertex.normal);
    [[unroll]] for (uint k = 0u; k < 4u; ++k) positions[4u * own + k] = tangent[k];
    [[unroll]] for (uint k = 0u; k < 2u; ++k) normals[2u * own + k] = jet[0][k];
}

void main() {
    uint number = runs[batch.run].first_tile + gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    bool has_tile = number < runs[batch.run].next[0];
    uvec4 words = tiles[has_tile ? number : runs[batch.run].first_tile];
    OpenTile open = open_tile(words);
    if (instanced && frame.many != 0u) {
        BatchEntry entry = batch_entries[table_words[batch.first_entry + open.record]];
        camber_model = entry.model;
        camber_chunk_start = entry.chunk_start;
        camber_blend_start = entry.blend_start;
    }
    NetShape net = net_shape(open.record);
    for (uint k = gl_LocalInvocationID.x; camber_has_origins && k < 16u; k += gl_WorkGroupSize.x) {
        group_attributes[k].xyz = CAMBER_STORED_ATTRIBUTE(open.record, k);
    }
    load_group_net(net);
    [[unroll]] for (uint k = 0u; camber_selects_points && k < min(camber_net_size, 36u); ++k) {
        own_net[k] = group_net[k].xyz;
    }
    [[unroll]] for (uint k = 0u; camber_on_cpu && camber_has_origins && k < 16u; ++k) {
        own_attributes[k] = group_attributes[k].xyz;
    }

    Tile tile = open.tile;
    uint diagonal = tile.kind != kind_grid ? diagonal_rising : frame.diagonal;
    uint size = tile.size.y + 1u;
    uint grid = (tile.size.x + 1u) * size;
    uint count = has_tile ? grid + (diagonal == diagonal_cross ? tile.size.x * tile.size.y : 0u) : 0u;
    for (uint k = gl_WorkGroupID.z * gl_WorkGroupSize.x + gl_LocalInvocationID.x; k < count; k += gl_NumWorkGroups.z * gl_WorkGroupSize.x) {
        uvec2 at = k < grid ? uvec2(k / size, k % size) : uvec2((k - grid) / tile.size.y, (k - grid) % tile.size.y);
        Place place = place_in_tile(open, at);
        place = k < grid ? place : Place(place.k + place_of(unpack_levels(open.pattern.x), tile.begin + at + 1u).k, 2u * place.n);
        SurfaceVertex vertex = vertex_in_tile(open, net, place, is_on_segment(open, at));
        uint own = words.z + k;
        if (makes_frames) {
            store_frame(own, open.record, vertex);
            continue;
        }
        STORE_VERTEX(positions, own, vertex.position)
        STORE_VERTEX(normals, own, vertex.normal)
        vec2 uv = camber_patch_uv(open.record, vertex.uv);
        coordinates[own] = SurfaceCoordinate(uv.x, uv.y, patch_id_of(open.record));
        if (camber_has_origins) {
            coordinates[batch.capacity.y + own] = SurfaceCoordinate(vertex.uv.x, vertex.uv.y, open.record);
        }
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
