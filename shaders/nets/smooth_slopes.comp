// Solves the nu-spline at the beta uniform: an invocation for each point, first along u and then along v.
//
// The system m[i-1] + d m[i] + m[i+1] = 3 (D[i+1] - D[i-1]) has the same row everywhere once the ends are continued
// by reflection, so its solution is a filter: m[i] = 3 r sum over k of (-r)^(k-1) (D[i+k] - D[i-k]), with r + 1/r = d.
// Since r is at most 0.27, thirteen terms give all the digits of float, and no invocation waits for another.
#version 450
#include "smooth_grid.glsl"

layout(local_size_x = 64) in;
layout(constant_id = 5) const bool along_v = false;

float decay(float beta) {
    precise float half_inverse = 2.0 / (4.0 + 12.0 * beta);
    precise float r = half_inverse / (1.0 + sqrt(1.0 - half_inverse * half_inverse));
    return r;
}

// `precise`, because the first line of a closed grid is solved again as its last.
#define FILTER(result, source, at, step, r)                                                              \
    {                                                                                                    \
        precise vec3 sum = vec3(0.0);                                                                    \
        for (uint k = reach; k > 0u; --k) {                                                              \
            sum = (CAMBER_LOAD(source, at + k * step) - CAMBER_LOAD(source, at - k * step)) - r * sum;   \
        }                                                                                                \
        sum *= 3.0 * r;                                                                                  \
        CAMBER_STORE(result, slope_place(place), sum)                                                    \
    }

void main() {
    uint width = along_v ? batch.grid_size.y : padded_width();
    uvec2 point = uvec2(CAMBER_INVOCATION / width, CAMBER_INVOCATION % width);
    if (point.x >= batch.grid_size.x) {
        return;
    }
    instance = gl_WorkGroupID.z;
    vec2 beta = patch_beta(batch.first_patch);
    float r = decay(along_v ? beta.y : beta.x);
    uint place = grid_place(point) - (along_v ? 0u : side_margin());
    uint knot = frame.own_points != 0u ? slope_place(place) : place;
    if (along_v) {
        FILTER(slopes_v, knots, knot, 1u, r)
        FILTER(slopes_uv, slopes_u, slope_place(place), 1u, r)
    } else {
        FILTER(slopes_u, knots, knot, width, r)
    }
}
