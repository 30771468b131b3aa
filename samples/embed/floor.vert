// The host's own geometry: a square at z = 0.
#version 450
layout(push_constant) uniform Constants { mat4 clip_from_model; };
layout(location = 0) out vec3 tint;

void main() {
    vec2 corner = 2.0 * vec2((uvec2(0x16u, 0x34u) >> gl_VertexIndex) & 1u) - 1.0;
    gl_Position = clip_from_model * vec4(100.0 * corner, 0.0, 1.0);
    tint = vec3(0.0, 0.2, 0.0);
}
