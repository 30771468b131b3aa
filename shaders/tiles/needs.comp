// Levels, pass 1: what each item needs for itself, and the most that each edge is asked for.
#version 450
// It reads each point about once, so rolled loops cost it little, and they compile several times faster.
#define CAMBER_ROLLED true
#include "../camber/patch.glsl"
#include "../shared/options.h"
#include "error_bound.glsl"
#include "levels.glsl"
#include "relief_tables.glsl"
#include "visibility.glsl"

layout(local_size_x = work_group_size) in;

layout(constant_id = 2) const uint wanted = 0u;  // as of the bounds stage

struct Need {
    uvec2 levels;
    uint rectangle;
    bool culled;
    float spare;
};

// They share a buffer with the patterns. Read through a second variable, older validation layers would report a hazard.
CamberBounds bounds_at(uint place) {
    uint at = 2u * place;
    return CamberBounds(uintBitsToFloat(patterns[at].xyz), patterns[at].w, uintBitsToFloat(patterns[at + 1u]));
}

Need need_within_error(uint record) {
    NetShape net = net_shape(record);
    CamberBounds bounds = bounds_at(camber_bounds_place(record));
    mat4 measuring = measuring_matrix();
    float stretch = largest_stretch(mat3(measuring));
    vec3 terms = bounds.error_terms * stretch;
    float reach = displaced ? abs(frame.reach) : 0.0;
    if (displaced) {
        bounds.error_terms += reach * uintBitsToFloat(relief_of(record, 2u).xyz);
    }
    Need need = Need(uvec2(0u), whole_rectangle, false, 0.0);
    float allowed = frame.error_per_depth;
    float least = 1.0;
    if (frame.density == density_pixels) {
        need.culled = family == family_tensor && (wanted & wants_normal_ball) != 0u && faces_away(net, measuring, bounds.normal_ball);
        Sight sight = look_at(net, measuring, dot(terms, vec3(1.0, 2.0, 1.0)), reach * stretch);
        bool unseen = sight.least_depth == 1e30;
        allowed = unseen ? 1e30 : allowed * sight.least_depth;
        least = unseen ? exp2(float(min(sight.finest_culled, 6u))) : 1.0;
        need.rectangle = unseen ? whole_rectangle : sight.rectangle;
        need.culled = need.culled || (frame.culling >= culling_frustum && unseen);
    }
    bool of_shape = (wanted & wants_shape) != 0u;
    ShapeBound shape = as_shape(bounds_at(camber_bounds_place(record) + (of_shape ? batch.to_shapes : 0u)));
    Levels found = levels_within(bounds.error_terms, of_shape, shape, allowed / stretch, is_bs(record));
    // What is off screen is dropped by its (u, v), which only the parametric bound ties to the picture.
    bool is_cut = need.rectangle != whole_rectangle && max(found.best.x, found.best.y) > float(tile_size);
    vec3 levels = is_cut ? found.parametric : found.best;
    vec2 enough = max(levels.xy, least);
    need.spare = levels.z;
    const float most = 4096.0;
    if (max(enough.x, enough.y) > most) {
        atomicOr(capped, 1u);
    }
    need.levels = is_fractional() ? fractional_levels(min(enough, most)) : level_unit * uvec2(min(enough, most));
    return need;
}

void main() {
    Item item = item_of(CAMBER_INVOCATION);
    if (!item.exists) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uvec2 shares = 16u - (uvec2(patches[item.record].shape) >> uvec2(camber_shape_shares, camber_shape_shares + 4u) & 15u);
    Need need = Need(level_unit * ((frame.level * shares + 15u) / 16u), whole_rectangle, false, 0.0);
    if (frame.density != density_level) {
        need = need_within_error(item.record);
    }
    uvec2 uses = uses_of(item.record);
    uvec2 cells = segments_of(need.levels);
    uvec2 levels = uses.x < uses.y ? cells * level_unit : need.levels;
    patterns[instance * batch.record_count + item.record] = uvec4(need.culled ? 0u : pack_levels(levels), floatBitsToUint(need.spare), 0u, need.rectangle);
    uvec4 own = edges[item.record];
    [[dont_unroll]] for (int side = 0; side < 4; ++side, own = own.yzwx) {
        if (own.x < ranged_edge) {
            atomicMax(EDGE_LEVEL(own.x), (side & 1) == 0 ? levels.x : levels.y);
        }
    }
    for (; ranged && uses.x < uses.y; ++uses.x) {
        SegmentUse use = segment_uses[uses.x];
        atomicMax(EDGE_LEVEL(use.edge), level_unit * segment_level(use, (use.side & 1u) == 0u ? cells.x : cells.y));
    }
}
