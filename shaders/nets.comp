// Derives the Bezier nets of patches of any degrees, and of curves: sixteen invocations for each, one to a line of the net.
#version 450
#define BEZIER_POINTS_ACCESS coherent
#include "camber/beta.glsl"

layout(local_size_x = 64) in;

void tighten(Line line, float beta, bool from_control_points) {
    vec3 points[16];
    for (uint k = 0u; k <= line.degree; ++k) {
        uint at = line.first + k * line.step;
        points[k] = from_control_points ? control_point(at) : bezier_point(at);
    }
    beta_to_bezier(points, line.degree, beta);
    for (uint k = 0u; k <= line.degree; ++k) CAMBER_STORE(bezier_points, line.first + k * line.step, points[k])
}

void main() {
    bool has_patch = CAMBER_INVOCATION / 16u < batch.count;
    uint patch_index = batch.first_patch + (has_patch ? CAMBER_INVOCATION / 16u : 0u);
    uint k = CAMBER_INVOCATION % 16u;
    NetShape net = net_shape(patch_index);
    vec2 beta = acting_beta(patch_index);

    if (has_patch && k <= net.degrees.x) {
        tighten(line_along_v(net, k), beta.y, true);
    }
    memoryBarrierBuffer();
    barrier();
    if (has_patch && k <= net.degrees.y) {
        tighten(line_along_u(net, k), beta.x, false);
    }
    memoryBarrierBuffer();
    barrier();
    if (has_patch && k < 4u && net.degrees.y > 0u) {
        tighten(seam_line(net, k), seam_beta(patch_index, k), true);
    }
}
