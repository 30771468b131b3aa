// The shadings that evaluate the patch itself at every pixel.
#version 450
#include "../camber/material.glsl"
#include "../camber/tiles.glsl"
#include "color.glsl"
#include "lighting.glsl"

layout(location = 0) out vec4 color;

// Shadings that need the same of the surface share a pipeline: this is the first of them, and batch.mode is the one.
layout(constant_id = 3) const uint shading = shading_isophotes;

// Gaussian and mean. What bulges toward the eye is positive.
vec2 curvatures(Derivatives d, vec3 normal) {
    mat3 view = mat3(frame.view_from_local);
    vec3 su = view * d.u;
    vec3 sv = view * d.v;
    vec3 first = vec3(dot(su, su), dot(su, sv), dot(sv, sv));
    vec3 second = -normal * mat3(view * d.uu, view * d.uv, view * d.vv);
    vec3 area = cross(su, sv);
    return vec2(second.x * second.z - second.y * second.y, 0.5 * dot(second, first.zyx * vec3(1.0, -2.0, 1.0))) /
           max(dot(area, area), 1e-30);
}

float measure(ExactPoint point, vec3 normal) {
    if (shading == shading_deficiency) {
        return 1.0 - point.weight;
    }
    if (shading == shading_level) {
        uvec2 levels = tiled ? unpack_levels(patterns[instance * batch.record_count + point.record].x) : uvec2(frame.level * level_unit);
        return log2(float(max(levels.x, levels.y)) / float(level_unit));
    }
    vec2 k = curvatures(point.d, normal);
    float spread = sqrt(max(k.y * k.y - k.x, 0.0));
    return batch.mode == shading_gaussian ? k.x : batch.mode == shading_mean ? k.y : batch.mode == shading_max ? k.y + spread : k.y - spread;
}

void main() {
    ExactPoint point = exact_point();
    vec3 normal = facing(point.normal);
    if (shading != shading_isophotes) {
        float light = mix(1.0, 0.3 + 0.7 * max(dot(normal, normalize(vec3(-0.3, 0.4, 0.87))), 0.0), frame.analysis.w);
        color = encoded(light * to_linear(color_scale(measure(point, normal), frame.range)));
    } else if (batch.mode == shading_isophotes) {
        color = encoded(isophotes(batch.color.rgb, normal, facing(surface_normal), toward_eye()));
    } else if (batch.mode == shading_zebra) {
        color = encoded(zebra(normal, facing(surface_normal), toward_eye()));
    } else if (batch.mode == shading_mirror) {
        color = encoded(mirror(batch.color.rgb, normal, toward_eye()));
    } else {
        color = encoded(to_linear(0.5 + 0.5 * normal));
    }
}
