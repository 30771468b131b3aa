// Evaluates curves from their Bezier points, as strokes. An instance is a segment, with batch.count strokes.
#version 450
#include "../camber/bernstein.glsl"
#include "../camber/bindings.glsl"
#include "stroke.glsl"

layout(constant_id = 0) const uint degree = 3u;

vec3 curve_point(uint first, uint step) {
    float basis[16] = bernstein(degree, parameter(step, batch.count));
    vec4 sum = vec4(0.0);
    for (uint k = 0u; k <= degree; ++k) {
        float weight = family == family_rational ? bezier_point(first + weights_offset(uvec2(degree, 0u)) + k).x : 1.0;
        sum += basis[k] * weight * vec4(bezier_point(first + k), 1.0);
    }
    return sum.xyz / sum.w;
}

void main() {
    instance = batch.instance;
    uint first = patches[batch.first_patch + uint(gl_InstanceIndex)].first_point;
    uint stroke = uint(gl_VertexIndex) / 6u;
    emit_stroke_vertex(curve_point(first, stroke), curve_point(first, stroke + 1u), uint(gl_VertexIndex) % 6u,
                       batch.line_width, batch.color);
}
