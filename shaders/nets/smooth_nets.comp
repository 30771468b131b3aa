// Turns the slopes of a grid into the Bezier nets of its cells: an invocation for each.
#version 450
#define BEZIER_POINTS_ACCESS writeonly
#include "smooth_grid.glsl"

layout(local_size_x = 64) in;

void write_segment(uint first, uint cell) {
    for (uint a = 0u; a < 2u; ++a) {
        vec3 end = control_point(first + 3u * a);
        vec3 slope = CAMBER_LOAD(slopes_u, slope_place(grid_place(uvec2(cell + a, 0u))));
        CAMBER_STORE(bezier_points, bezier_place(first + 3u * a), end)
        precise vec3 handle = end + (a == 0u ? slope : -slope) / 3.0;
        CAMBER_STORE(bezier_points, bezier_place(first + 1u + a), handle)
    }
}

void main() {
    if (CAMBER_INVOCATION >= batch.count) {
        return;
    }
    instance = gl_WorkGroupID.z;
    uint patch_index = batch.first_patch + CAMBER_INVOCATION;
    uint first = patches[patch_index].first_point;
    uint cell = batch.first_cell + CAMBER_INVOCATION;
    uint across = batch.grid_size.y - 1u;
    if (across == 0u) {
        write_segment(first, cell);
        return;
    }

    vec3 p[16] = bicubic_control_net(patch_index);
    precise vec3 q[16] = p;
    for (uint corner = 0u; corner < 4u; ++corner) {
        uint a = corner / 2u, b = corner % 2u;
        uint at = slope_place(grid_place(uvec2(cell / across + a, cell % across + b)));
        vec2 inward = (1.0 - 2.0 * vec2(a, b)) / 3.0;
        vec3 dv = CAMBER_LOAD(slopes_v, at);
        precise vec3 along_u = p[12u * a + 3u * b] + inward.x * CAMBER_LOAD(slopes_u, at);
        q[4u + 4u * a + 3u * b] = along_u;
        q[12u * a + 1u + b] = p[12u * a + 3u * b] + inward.y * dv;
        q[5u + 4u * a + b] = along_u + inward.y * (dv + inward.x * CAMBER_LOAD(slopes_uv, at));
    }
    take_sides_from_seams(q, p, patch_index);
    [[unroll]] for (uint k = 0u; k < 16u; ++k) CAMBER_STORE(bezier_points, bezier_place(first + k), q[k])
}
