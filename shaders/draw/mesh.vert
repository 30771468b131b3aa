// Draws the vertex buffers of the compute and cpu back ends.
#version 450
#include "../camber/bindings.glsl"
#include "surface_vertex.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in uint patch_id;
#ifdef WITH_PIECES
layout(location = 4) in vec2 piece_uv;
layout(location = 5) in uint piece;
#else
const vec2 piece_uv = vec2(0.0);
const uint piece = 0u;
#endif

void main() {
    emit_surface_vertex(position, normal, uv, patch_id, piece_uv, piece);
}
