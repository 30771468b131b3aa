// The host's skinning. It moves only the vertices of the cage; Camber makes the surface.
#version 450
#include "resources.glsl"
layout(local_size_x = 64) in;

struct SkinVertex {
    vec3 position;
    float bone;
    vec4 weight;
};
layout(binding = 1, std430) readonly buffer Rest { SkinVertex rest[]; };
layout(binding = 2, std430) writeonly buffer Pose { vec4 pose[]; };

void main() {
    uint k = gl_GlobalInvocationID.x, creature = gl_WorkGroupID.y;
    if (k < rest.length()) {
        vec4 point = vec4(rest[k].position, 1.0);
        pose[creature * rest.length() + k] = mix(bones[5u * creature] * point, bones[5u * creature + uint(rest[k].bone)] * point, rest[k].weight.x);
    }
}
