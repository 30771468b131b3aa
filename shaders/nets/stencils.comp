// Passes the tension of ranged seams on to the nets and segments that follow them: an invocation for each point.
#version 450
#define BEZIER_POINTS_ACCESS
#include "../shared/tables.glsl"

layout(local_size_x = work_group_size) in;

// How far beta has moved a homogeneous control point of a seam.
vec4 move_of(StencilTerm term) {
    uint weight = term.point + term.weights;
    vec2 weights = term.weights == 0u ? vec2(1.0) : vec2(bezier_points[3u * bezier_place(weight)], control_points[3u * camber_control_place(weight)]);
    precise vec4 move = weights.x * vec4(bezier_point(term.point), 1.0) - weights.y * vec4(control_point(term.point), 1.0);
    return move;
}

void main() {
    if (CAMBER_INVOCATION >= batch.count) {
        return;
    }
    instance = gl_WorkGroupID.z;
    Stencil stencil = stencils[batch.first_entry + CAMBER_INVOCATION];
    precise vec4 move = vec4(0.0);
    for (uint k = 0u; k < stencil.term_count; ++k) {
        StencilTerm term = stencil_terms[stencil.first_term + k];
        move += term.factor * move_of(term);
    }
    precise vec3 point = bezier_point(stencil.point);
    precise float growth = 1.0 + move.w;
    point += (move.xyz - move.w * point) / growth;
    CAMBER_STORE(bezier_points, bezier_place(stencil.point), point)
    if (stencil.weights != 0u) {
        uint at = 3u * bezier_place(stencil.point + stencil.weights);
        precise float weight = bezier_points[at] * growth;
        bezier_points[at] = weight;
    }
}
