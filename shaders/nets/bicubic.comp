// Derives the Bezier nets of bicubic patches: an invocation for each.
#version 450
#define BEZIER_POINTS_ACCESS writeonly
#include "../camber/beta.glsl"
#include "../shared/tables.glsl"

layout(local_size_x = work_group_size) in;

void main() {
    Item item = item_of(CAMBER_INVOCATION);
    if (!item.exists) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uint first = patches[item.record].first_point;
    vec3 net[16] = derive_bicubic_net(item.record);
    [[unroll]] for (uint k = 0u; k < 16u; ++k) CAMBER_STORE(bezier_points, bezier_place(first + k), net[k])
}
