// Evaluates curves from their Bezier points, as strokes. An instance is a segment, with batch.count strokes.
#version 450
#include "../camber/bernstein.glsl"
#include "../camber/bindings.glsl"
#include "stroke.glsl"

layout(constant_id = 0) const uint degree = 3u;

void main() {
    instance = batch.instance;
    uint first = patches[batch.first_patch + uint(gl_InstanceIndex)].first_point;
    vec3 points[16];
    for (uint k = 0u; k <= degree; ++k) {
        points[k] = bezier_point(first + k);
    }
    uint stroke = uint(gl_VertexIndex) / 6u;
    emit_stroke_vertex(blend(degree, bernstein(degree, parameter(stroke, batch.count)), points),
                       blend(degree, bernstein(degree, parameter(stroke + 1u, batch.count)), points),
                       uint(gl_VertexIndex) % 6u, batch.line_width, batch.color);
}
