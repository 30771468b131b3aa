// For each cell of a multi-sided patch, the bicubic through sixteen of its points. Levels and culling go by that.
#version 450
#define BEZIER_POINTS_ACCESS
#include "../camber/blend.glsl"

layout(local_size_x = 64) in;

shared vec3 samples[64];

// Bezier point k of the cubic through values at 0, 1/3, 2/3 and 1.
vec4 interpolating(uint k) {
    vec4 weights = k % 3u == 0u ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(-5.0, 18.0, -9.0, 2.0) / 6.0;
    return k < 2u ? weights : weights.wzyx;
}

void main() {
    instance = gl_WorkGroupID.z;
    uint cell = min(CAMBER_INVOCATION / 16u, batch.count - 1u);
    uint k = gl_LocalInvocationID.x % 16u;
    samples[gl_LocalInvocationID.x] = blend_at(point_in_square(cell, parameter(k / 4u, 3u), parameter(k % 4u, 3u))).position;
    barrier();
    mat4 weights = outerProduct(interpolating(k % 4u), interpolating(k / 4u));
    vec3 point = vec3(0.0);
    for (uint j = 0u; j < 16u; ++j) {
        point += weights[j / 4u][j % 4u] * samples[gl_LocalInvocationID.x - k + j];
    }
    CAMBER_STORE(bezier_points, bezier_place(patches[batch.first_patch + cell].first_point + k), point)
}
