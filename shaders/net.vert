// Draws a net straight from its buffer. Each point has three strokes: to its next along u, along v, and a dot.
#version 450
#include "camber/bindings.glsl"
#include "stroke.glsl"

const uint mode_control_net = 0u, mode_bezier_net = 1u;

vec3 shown_point(NetShape net, uvec2 at) {
    uint k = net.first + at.x * (net.degrees.y + 1u) + at.y;
    return batch.mode == mode_bezier_net ? bezier_point(k) : control_point(k);
}

void main() {
    NetShape net = net_shape(batch.first_patch + uint(gl_InstanceIndex));
    uint stroke = uint(gl_VertexIndex) / 6u;
    uvec2 from = uvec2(stroke / 3u / (net.degrees.y + 1u), stroke / 3u % (net.degrees.y + 1u));
    uvec2 to = min(from + uvec2(stroke % 3u == 0u, stroke % 3u == 1u), net.degrees);
    float width = batch.line_width * (stroke % 3u == 2u ? 4.0 : float(from != to));
    emit_stroke_vertex(shown_point(net, from), shown_point(net, to), uint(gl_VertexIndex) % 6u, width, batch.color);
}
