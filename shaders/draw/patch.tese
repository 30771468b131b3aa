#version 450
#define TILE_DIRECTION in
#include "tile.glsl"
#define TILE_POINT(k) tile_net[(k) / TILE_NET_SHARE][(k) % TILE_NET_SHARE]
#define CAMBER_NET_POINT(net, k) (camber_net_is_small ? TILE_POINT(k).xyz : bezier_point(net.first + (k)))
#define CAMBER_NET_WEIGHT(net, k) (camber_net_is_small ? TILE_POINT(k).w : CAMBER_STORED_WEIGHT(net, k))
#include "../tiles/open_tile.glsl"
#include "surface_vertex.glsl"

// With Vulkan's default domain origin, `cw` is counterclockwise in (u, v).
layout(quads, equal_spacing, cw) in;

layout(constant_id = 5) const bool skips_uv = false;  // the fragment shader does not read surface_uv

// Tessellators round their coordinates, so a point is addressed by its whole-numbered place. They also halve a
// direction that has one segment, unless both have; the bias sends all of that middle line to one end.
uvec2 place_in(uvec2 size) {
    return uvec2(gl_TessCoord.xy * vec2(size) + 0.4);
}

void main() {
    uvec4 cells = tile_words[0], item = tile_words[2], piece = tile_words[3];
    instance = instanced ? item.y : 0u;
    NetShape net = NetShape(piece.x, uvec2(degree_u, degree_v), piece.y & 15u, piece.y >> 4);
    OpenTile open = OpenTile(item.x, piece.z, tile_words[1], Tile(piece.w, cells.xy, cells.zw), item.zw);
    uvec2 at = place_in(open.tile.size);
    SurfaceVertex vertex;
    if (tiled) {
        vertex = vertex_in_tile(open, net, place_in_tile(open, at), is_on_segment(open, at));
    } else {
        at += open.tile.begin;
        vertex = camber_net_vertex(net, open.nudges, parameter(at.x, frame.level), parameter(at.y, frame.level));
    }
    emit_surface_vertex(vertex.position, vertex.normal, skips_uv ? vertex.uv : camber_patch_uv(open.record, vertex.uv),
                        patch_id_of(open.record), vertex.uv, open.record);
}
