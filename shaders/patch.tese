#version 450
#define TILE_DIRECTION in
#include "tile.glsl"
#ifdef BICUBIC
#define CAMBER_NET_POINT(net, k) tile_net[k]
#endif
#include "camber/patch.glsl"
#include "surface_vertex.glsl"

// With Vulkan's default domain origin, `cw` is counterclockwise in (u, v).
layout(quads, equal_spacing, cw) in;

void main() {
    // Tessellators round their coordinates, so a point is addressed by its whole-numbered place.
    uvec2 place = tile_places.xy + uvec2(gl_TessCoord.xy * vec2(tile_places.zw) + 0.5);
    vec2 u = parameter(place.x, frame.level);
    vec2 v = parameter(place.y, frame.level);
    NetShape net = NetShape(tile_patch.y, uvec2(degree_u, degree_v), 0u, tile_patch.z);
#ifndef BICUBIC
    open_net(net);
#endif
    emit_surface_vertex(position_at(position_row(net, u), v), normal_at(net, u, v), vec2(u.y, v.y), tile_patch.x);
}
