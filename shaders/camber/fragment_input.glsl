// What a fragment shader gets from every back end.
#ifndef CAMBER_FRAGMENT_INPUT_GLSL
#define CAMBER_FRAGMENT_INPUT_GLSL

#include "bindings.glsl"

layout(location = 0) in vec3 surface_position;
layout(location = 1) in vec3 surface_normal;
layout(location = 2) in vec2 surface_uv;
layout(location = 3) flat in uint surface_patch;
// The piece under the pixel, if its patch has several.
layout(location = 2, component = 2) in vec2 camber_piece_uv;
layout(location = 3, component = 1) flat in uint camber_piece;

// A unit normal in view space, on the side that is seen. Files do not say which side is outside, so both are lit.
vec3 facing(vec3 local_normal) {
    vec3 normal = cofactors(mat3(frame.view_from_local)) * local_normal * (gl_FrontFacing ? frame.facing : -frame.facing);
    return dot(normal, normal) > 1e-24 ? normalize(normal) : vec3(0.0, 0.0, 1.0);
}

vec3 toward_eye() {
    return frame.depth_row.z == 0.0 ? vec3(0.0, 0.0, 1.0) : -normalize((frame.view_from_local * vec4(surface_position, 1.0)).xyz);
}

#endif
