// Draws a net straight from its buffer. Each point has three strokes: to its next along u, along v, and a dot.
#version 450
#include "../camber/beta.glsl"
#include "../shared/options.h"
#include "stroke.glsl"

// Row i of the inverse of the cubic M. The net runs away with the square of beta, so it is shown only so far.
vec4 inverse_row(uint i, uint degree, float beta) {
    float b = min(beta, 30.0);
    vec4 row = i == 0u || i == degree ? vec4(1.0, 0.0, 0.0, 0.0)
                                      : vec4(-b * (b + 3.0) / 3.0, (1.0 + b) * (1.0 + b), -b * (1.0 + b), b * b / 3.0);
    return i < 2u ? row : row.wzyx;
}

vec3 refitted_point(NetShape net, uvec2 at, vec2 beta) {
    vec4 along_u = inverse_row(at.x, net.degrees.x, beta.x);
    vec4 along_v = inverse_row(at.y, net.degrees.y, beta.y);
    vec3 origin = control_point(net.first);
    vec3 sum = origin;
    for (uint i = 0u; i <= net.degrees.x; ++i) {
        for (uint j = 0u; j <= net.degrees.y; ++j) {
            sum += along_u[i] * along_v[j] * (control_point(line_along_v(net, i).first + j) - origin);
        }
    }
    return sum;
}

vec3 shown_point(uint patch_index, NetShape net, uvec2 at) {
    uint k = line_along_v(net, at.x).first + at.y;
    if (batch.mode == mode_bezier_net || tension_of(patch_index) == tension_smooth) {
        return bezier_point(k);
    }
    return tension_of(patch_index) == tension_refit ? refitted_point(net, at, patch_beta(patch_index)) : control_point(k);
}

void main() {
    instance = batch.instance;
    uint patch_index = batch.first_patch + uint(gl_InstanceIndex);
    NetShape net = net_shape(patch_index);
    uint stroke = uint(gl_VertexIndex) / 6u;
    uvec2 from = uvec2(stroke / 3u / (net.degrees.y + 1u), stroke / 3u % (net.degrees.y + 1u));
    uvec2 to = min(from + uvec2(stroke % 3u == 0u, stroke % 3u == 1u), net.degrees);
    // The points that a curve passes through stand out from its handles.
    bool is_end = net.degrees.y == 0u && from.x % net.degrees.x == 0u;
    float width = batch.line_width * (stroke % 3u == 2u ? (is_end ? 7.0 : 4.0) : float(from != to));
    emit_stroke_vertex(shown_point(patch_index, net, from), shown_point(patch_index, net, to),
                       uint(gl_VertexIndex) % 6u, width, batch.color);
}
