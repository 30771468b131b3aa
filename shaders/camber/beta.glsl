// M(beta), which takes the control points of a Beta-Bezier curve to its Bezier points.
// Neighbours derive their shared side separately, so `precise` forbids the compiler to reorder either.
// No loop of a literal length around such arithmetic may have [[unroll]]: glslc -O keeps `precise` on only one of the copies.
#ifndef CAMBER_BETA_GLSL
#define CAMBER_BETA_GLSL

#extension GL_EXT_control_flow_attributes : require

#include "bindings.glsl"

float resolve_beta(float code) {
    vec2 shared_beta = instanced ? instances[camber_placing()].beta : frame.beta;
    return code >= 0.0 ? code : code == -1.0 ? shared_beta.x : shared_beta.y;
}

vec2 patch_beta(uint patch_index) {
    vec2 codes = patches[patch_index].beta;
    return vec2(resolve_beta(codes.x), resolve_beta(codes.y));
}

// The beta that acts on the stored net. A refitted net is stored as the Bezier net that it keeps.
vec2 acting_beta(uint patch_index) {
    return tension_of(patch_index) == tension_refit ? vec2(0.0) : patch_beta(patch_index);
}

float seam_beta(uint patch_index, uint side) {
    vec2 codes = patches[patch_index].seam_betas[side];
    precise float mean = 0.5 * (resolve_beta(codes.x) + resolve_beta(codes.y));
    return mean;
}

// Row 1 of the cubic M without its diagonal: the weights of points 0, 2 and 3.
vec3 cubic_matrix_row(float beta) {
    precise float a = 1.0 - 1.0 / (1.0 + beta);
    precise float own = 1.0 / (1.0 + 2.0 * beta);
    precise vec2 beyond = vec2(a * own, a * (1.0 - own) * (1.0 / 3.0));
    precise float near = 1.0 - own - beyond.x - beyond.y;
    return vec3(near, beyond);
}

// Bezier point 1 of a cubic; with the points in reverse, point 2. Exact at beta 0 and for a collapsed curve.
vec3 cubic_inner_point(vec3 row, vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    precise vec3 q = p1 + (row.x * (p0 - p1) + row.y * (p2 - p1) + row.z * (p3 - p1));
    return q;
}

#define CAMBER_TIGHTEN(to, from, row, a, step)                                                           \
    {                                                                                                    \
        vec3 p0 = from[a], p1 = from[a + step], p2 = from[a + 2 * step], p3 = from[a + 3 * step];        \
        to[a + step] = cubic_inner_point(row, p0, p1, p2, p3);                                           \
        to[a + 2 * step] = cubic_inner_point(row, p3, p2, p1, p0);                                       \
    }

vec3[16] bicubic_control_net(uint patch_index) {
    uint first = patches[patch_index].first_point;
    vec3 p[16];
    [[unroll]] for (uint k = 0u; k < 16u; k += 4u) CAMBER_LOAD_FOUR(p, k, control_quads, camber_control_place(first + k))
    return p;
}

// Gives the Bezier net q the boundary rows of its seams, which come from the control net p.
void take_sides_from_seams(inout vec3 q[16], vec3 p[16], uint patch_index) {
    const ivec2 sides[4] = {{0, 4}, {12, 1}, {3, 4}, {0, 1}};
    uint solved = solved_sides(patch_index);
    for (uint side = 0u; side < 4u; ++side) {
        vec3 row = cubic_matrix_row(seam_beta(patch_index, side));
        if (!has_side(solved, side)) CAMBER_TIGHTEN(q, p, row, sides[side].x, sides[side].y)
    }
}

vec3[16] derive_bicubic_net(uint patch_index) {
    vec3 p[16] = bicubic_control_net(patch_index);
    vec2 beta = acting_beta(patch_index);
    vec3 along_u = cubic_matrix_row(beta.x);
    vec3 along_v = cubic_matrix_row(beta.y);
    vec3 q[16] = p;
    for (int i = 0; i < 4; ++i) CAMBER_TIGHTEN(q, p, along_v, 4 * i, 1)
    for (int j = 1; j < 3; ++j) CAMBER_TIGHTEN(q, q, along_u, j, 4)
    take_sides_from_seams(q, p, patch_index);
    return q;
}

#endif
