// Draws the vertex buffers of the compute and cpu back ends.
#version 450
#include "../camber/bindings.glsl"
#include "surface_vertex.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in uint patch_id;

void main() {
    emit_surface_vertex(position, normal, uv, patch_id);
}
