// A point of a patch of any family, in local coordinates, for any stage. Set `instance` first if there are instances.
#ifndef CAMBER_SURFACE_GLSL
#define CAMBER_SURFACE_GLSL

#include "blend.glsl"

struct SurfaceVertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
};

// These two leave out the instance's transform.
SurfaceVertex camber_net_vertex(NetShape net, uint nudges, vec2 u, vec2 v) {
    CamberJet jet = camber_nudged_jet(net, u, v, camber_nudge_at(nudges, u, v));
    return SurfaceVertex(camber_position(net, jet, u, v), camber_unit_normal(jet.d.u, jet.d.v), vec2(u.y, v.y));
}

SurfaceVertex camber_cell_vertex(uint record, uvec2 k, uvec2 n) {
    CellPoint at = point_in_square(record - batch.first_patch, exact_parameter(k.x, n.x), exact_parameter(k.y, n.y));
    Blend point = blend_at(at);
    return SurfaceVertex(snap_to_seam(at, k, n, point.position), blend_normal(point), at.uv);
}

SurfaceVertex camber_placed(SurfaceVertex vertex) {
    return SurfaceVertex(placed(vertex.position), placed_normal(vertex.normal), vertex.uv);
}

// Place k of n on a record of the batch. Equal fractions give equal bits, in this piece and across its whole seams.
SurfaceVertex tile_vertex(NetShape net, uint record, uvec2 k, uvec2 n) {
    if (is_multi_sided) {
        return camber_placed(camber_cell_vertex(record, k, n));
    }
    uint nudges = camber_bounds[camber_bounds_place(record)].nudges;
    return camber_placed(camber_net_vertex(net, nudges, exact_parameter(k.x, n.x), exact_parameter(k.y, n.y)));
}

// The PatchId of a record of the batch, plus the number of patches for each earlier instance.
uint patch_id_of(uint record) {
    return batch.chunk_start + (is_multi_sided ? batch.first_patch : record) + instance * frame.patch_count;
}

#endif
