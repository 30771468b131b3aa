// Step 1 of listing the tiles: the levels that each item needs for itself, and the most that each seam is asked for.
#version 450
#include "camber/beta.glsl"
#include "camber/patch.glsl"
#include "error_bound.glsl"
#include "levels.glsl"
#include "visibility.glsl"

layout(local_size_x = 64) in;

layout(constant_id = 5) const bool nets_are_derived = false;

const uint cells_per_side = 8u;
const uint culling_frustum = 1u, culling_back = 2u;

void main() {
    if (CAMBER_INVOCATION >= batch.count) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uint record = batch.first_patch + CAMBER_INVOCATION;
    uvec2 need = level_unit * uvec2(is_multi_sided ? (frame.level + cells_per_side - 1u) / cells_per_side : frame.level);
    uint rectangle = whole_rectangle;
    bool culled = false;
    if (frame.density != density_level) {
        NetShape net = net_shape(record);
        if (nets_are_derived) {
            open_net(net);
        } else {
            vec3 points[16] = derive_bicubic_net(record);
            [[unroll]] for (uint k = 0u; k < 16u; ++k) held_points[k % held_size] = points[k];
        }
        vec3 bend = bend_of(net);
        float allowed = frame.error_per_depth;
        float least = 1.0;
        if (frame.density == density_pixels) {
            Sight sight = look_at(net, dot(bend, vec3(1.0, 2.0, 1.0)));
            bool unseen = sight.least_depth == 1e30;
            allowed = unseen ? 1e30 : allowed * sight.least_depth;
            least = unseen ? exp2(float(min(sight.finest_culled, 6u))) : 1.0;
            rectangle = unseen ? whole_rectangle : sight.rectangle;
            culled = frame.culling >= culling_frustum && unseen;
            if (frame.culling == culling_back && family == family_tensor) {
                culled = culled || faces_away(net);
            }
        }
        vec2 wanted = max(fewest_cells(bend / allowed, is_bs(record)), least);
        float most = is_multi_sided ? 256.0 : 4096.0;
        if (max(wanted.x, wanted.y) > most) {
            capped = 1u;
        }
        need = is_fractional() ? fractional_levels(min(wanted, most)) : level_unit * uvec2(min(wanted, most));
    }
    patterns[instance * batch.record_count + record] = uvec4(culled ? 0u : pack_levels(need), 0u, 0u, rectangle);
    uvec4 own = edges[record];
    for (int side = 0; side < 4; ++side) {
        if (own[side] >> 6 != no_slot) {
            atomicMax(slots[slot_of(own[side])], max(need[side & 1] << (own[side] >> 3 & 7u), (own[side] & 7u) > 0u ? frame.level * level_unit : 0u));
        }
    }
}
