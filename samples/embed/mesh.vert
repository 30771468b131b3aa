#version 450
layout(push_constant) uniform Constants { mat4 clip_from_local; };
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 0) out vec3 tint;

void main() {
    gl_Position = clip_from_local * vec4(position, 1.0);
    tint = vec3(0.1 + 0.9 * abs(normal.z), 0.0, 0.3);
}
