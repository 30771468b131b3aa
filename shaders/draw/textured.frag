// The material of headless::Studio::set_texture().
#version 450
#include "../camber/material.glsl"
#include "color.glsl"
#include "lighting.glsl"
layout(location = 0) out vec4 color;

layout(set = 1, binding = 0) uniform sampler2D picture;

void main() {
    color = encoded(studio_light(camber_texture(picture).rgb, facing(surface_normal), toward_eye()));
}
