// In place of a normal, each vertex brings its place in cells of the grid, and its shadow. The colour is the background.
#version 450
#include "camber/material.glsl"
layout(location = 0) out vec4 color;

float lines(vec2 cells) {
    vec2 width = fwidth(cells);
    vec2 near = max(1.0 - abs(fract(cells + 0.5) - 0.5) / width, 0.0) * clamp(1.0 - 3.0 * width, 0.0, 1.0);
    return max(near.x, near.y);
}

void main() {
    float fade = 1.0 - smoothstep(0.15, 0.5, distance(surface_uv, vec2(0.5)));
    float grey = 0.06 + 0.05 * lines(surface_normal.xy) + 0.1 * lines(surface_normal.xy / 5.0);
    color = vec4(mix(batch.color.rgb, vec3(0.46, 0.48, 0.52), fade * grey) * (1.0 - surface_normal.z), 1.0);
}
