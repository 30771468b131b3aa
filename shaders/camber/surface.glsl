// A point of a patch of any family, in local coordinates, for any stage. Set `instance` first if there are instances.
#ifndef CAMBER_SURFACE_GLSL
#define CAMBER_SURFACE_GLSL

#include "blend.glsl"

struct SurfaceVertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
};

// Place k of n on a record of the batch. Equal fractions give equal bits, in this patch and in its neighbours.
SurfaceVertex tile_vertex(NetShape net, uint record, uvec2 k, uvec2 n) {
    vec2 u = exact_parameter(k.x, n.x);
    vec2 v = exact_parameter(k.y, n.y);
    if (is_multi_sided) {
        CellPoint at = point_in_square(record - batch.first_patch, u, v);
        Blend point = blend_at(at);
        return SurfaceVertex(placed(snap_to_seam(at, k, n, point.position)), placed_normal(blend_normal(point)), at.uv);
    }
    return SurfaceVertex(placed(position_at(net, u, v)), placed_normal(normal_at(net, u, v)), vec2(u.y, v.y));
}

// The PatchId of a record of the batch, plus the number of patches for each earlier instance.
uint patch_id_of(uint record) {
    return batch.chunk_start + (is_multi_sided ? batch.first_patch : record) + instance * frame.patch_count;
}

#endif
