// Derives the Bezier nets of bicubic patches: an invocation for each.
#version 450
#define BEZIER_POINTS_ACCESS writeonly
#include "camber/beta.glsl"

layout(local_size_x = 64) in;

void main() {
    if (CAMBER_INVOCATION >= batch.count) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uint patch_index = batch.first_patch + CAMBER_INVOCATION;
    uint first = patches[patch_index].first_point;
    vec3 net[16] = derive_bicubic_net(patch_index);
    [[unroll]] for (uint k = 0u; k < 16u; ++k) CAMBER_STORE(bezier_points, bezier_place(first + k), net[k])
}
