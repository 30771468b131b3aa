#version 450
#include "camber/patch.glsl"
#include "lighting.glsl"

layout(location = 0) in vec3 surface_position;
layout(location = 1) in vec3 surface_normal;
layout(location = 2) in vec2 surface_uv;
layout(location = 3) flat in uint surface_patch;
layout(location = 0) out vec4 color;

// The values of camber::vulkan::Shading.
const uint shading_lit = 0u, shading_plain = 1u, shading_isophotes = 2u, shading_zebra = 3u;
layout(constant_id = 3) const uint shading = shading_lit;

// The normal of the patch itself at this pixel, which no level of tessellation blurs.
vec3 exact_normal() {
    // With multisampling, the centre of a pixel may lie outside the patch.
    vec2 uv = clamp(surface_uv, 0.0, 1.0);
    NetShape net = net_shape(surface_patch - batch.chunk_start);
    open_net(net);
    return normal_at(net, parameter(uv.x), parameter(uv.y));
}

// A unit normal in view space, on the side that is seen. Files do not say which side is outside, so both are lit.
vec3 facing(vec3 local_normal) {
    vec3 normal = mat3(frame.view_from_local) * (gl_FrontFacing ? local_normal : -local_normal);
    return dot(normal, normal) > 1e-12 ? normalize(normal) : vec3(0.0, 0.0, 1.0);
}

void main() {
    if (shading == shading_plain) {
        color = batch.color;
        return;
    }
    vec3 to_eye = -normalize((frame.view_from_local * vec4(surface_position, 1.0)).xyz);
    vec3 normal = facing(surface_normal);
    if (shading == shading_isophotes) {
        color = vec4(isophotes(batch.color.rgb, facing(exact_normal()), normal, to_eye), 1.0);
    } else if (shading == shading_zebra) {
        color = vec4(zebra(facing(exact_normal()), normal, to_eye), 1.0);
    } else {
        color = vec4(studio_light(batch.color.rgb, normal, to_eye), 1.0);
    }
}
