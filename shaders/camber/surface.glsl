// A point of a patch of any family, in local coordinates, for any stage. Set `instance` first if there are instances.
#ifndef CAMBER_SURFACE_GLSL
#define CAMBER_SURFACE_GLSL

#include "blend.glsl"

struct SurfaceVertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
};

// It leaves out the instance's transform, and its uv is that of the piece.
SurfaceVertex camber_vertex_of(NetShape net, CamberJet jet, vec2 u, vec2 v) {
    return SurfaceVertex(camber_position(net, jet, u, v), camber_unit_normal(jet.d.u, jet.d.v), vec2(u.y, v.y));
}

SurfaceVertex camber_net_vertex(NetShape net, uint nudges, vec2 u, vec2 v) {
    return camber_vertex_of(net, camber_nudged_jet(net, u, v, camber_nudge_at(nudges, u, v)), u, v);
}

SurfaceVertex camber_placed(SurfaceVertex vertex) {
    return SurfaceVertex(placed(vertex.position), placed_normal(vertex.normal), vertex.uv);
}

// From the (u, v) of a piece to that of its patch.
vec2 camber_patch_uv(uint record, vec2 uv) {
    return camber_has_origins ? camber_attributes(record, uv).value.xy : uv;
}

// Place k of n on a record of the batch. Equal fractions give equal bits, in this piece and across its whole seams.
SurfaceVertex tile_vertex(NetShape net, uint record, uvec2 k, uvec2 n) {
    uint nudges = camber_bounds[camber_bounds_place(record)].nudges;
    SurfaceVertex vertex = camber_placed(camber_net_vertex(net, nudges, exact_parameter(k.x, n.x), exact_parameter(k.y, n.y)));
    return SurfaceVertex(vertex.position, vertex.normal, camber_patch_uv(record, vertex.uv));
}

// The PatchId of a record of the batch, plus the number of patches for each earlier instance.
uint patch_id_of(uint record) {
    return (camber_has_origins ? camber_patch_of(record).x : camber_chunk_start + record) + instance * frame.patch_count;
}

#endif
