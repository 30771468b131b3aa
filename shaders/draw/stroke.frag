#version 450
#include "color.glsl"

layout(location = 0) in vec4 stroke_color;
layout(location = 1) noperspective in vec2 stroke_offset;
layout(location = 0) out vec4 color;

void main() {
    if (dot(stroke_offset, stroke_offset) > 1.0) {
        discard;
    }
    color = encoded(stroke_color.rgb);
}
