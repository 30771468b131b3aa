#version 450
#define TILE_DIRECTION in
#include "tile.glsl"
#ifdef BICUBIC
#define CAMBER_NET_POINT(net, k) tile_net[k]
#endif
#include "camber/surface.glsl"
#include "camber/tiles.glsl"
#include "surface_vertex.glsl"

// With Vulkan's default domain origin, `cw` is counterclockwise in (u, v).
layout(quads, equal_spacing, cw) in;

// Tessellators round their coordinates, so a point is addressed by its whole-numbered place. They also halve a
// direction that has one segment, unless both have; the bias sends all of that middle line to one end.
uvec2 place_in(uvec2 size) {
    return uvec2(gl_TessCoord.xy * vec2(size) + 0.4);
}

void main() {
    instance = instanced ? tile_patch.w : 0u;
    NetShape net = NetShape(tile_patch.y, uvec2(degree_u, degree_v), 0u, tile_patch.z);
#ifndef BICUBIC
    if (!is_multi_sided) {
        open_net(net);
    }
#endif
    SurfaceVertex vertex;
    if (tiled) {
        Pattern pattern = unpack_pattern(tile_places);
        Tile tile = unpack_tile(pattern, tile_kind);
        Place place = tile_place(pattern, tile, place_in(tile.size));
        vertex = tile_vertex(net, tile_patch.x, place.k, place.n);
    } else {
        uvec2 place = tile_places.xy + place_in(tile_places.zw);
        vec2 u = parameter(place.x, frame.level);
        vec2 v = parameter(place.y, frame.level);
        vertex = SurfaceVertex(position_at(net, u, v), normal_at(net, u, v), vec2(u.y, v.y));
    }
    emit_surface_vertex(vertex.position, vertex.normal, vertex.uv, patch_id_of(tile_patch.x));
}
