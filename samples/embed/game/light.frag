// Lights the G-buffer, which has four texels to a pixel.
#version 450
#include "resources.glsl"
layout(binding = 3) uniform sampler2D images[4];  // colour, normal, position, and the shadow map
layout(location = 0) out vec4 color;

const vec3 haze = vec3(0.85, 0.75, 0.65), sky = vec3(0.2, 0.42, 0.85);

float sunlight(vec3 position) {
    vec3 place = (sun_from_world * vec4(position, 1.0)).xyz;
    float lit = 0.0;
    for (int k = 0; k < 16; ++k) {
        vec2 uv = 0.5 + 0.5 * place.xy + (vec2(k & 3, k >> 2) - 1.5) / vec2(textureSize(images[3], 0));
        lit += step(textureLod(images[3], uv, 0.0).x, place.z) / 16.0;
    }
    return any(greaterThan(abs(place.xy), vec2(1.0))) ? 1.0 : lit;
}

vec3 shade(ivec2 texel) {
    vec4 surface = texelFetch(images[0], texel, 0);
    if (surface.a == 0.0) {
        return mix(sky, haze, smoothstep(0.0, 0.3, float(texel.y) / float(textureSize(images[0], 0).y)));
    }
    vec3 normal = texelFetch(images[1], texel, 0).xyz, position = texelFetch(images[2], texel, 0).xyz;
    vec3 halfway = normalize(toward_sun.xyz + normalize(eye.xyz - position));
    vec3 sun = vec3(1.5, 1.3, 1.0) * max(dot(normal, toward_sun.xyz), 0.0) * sunlight(position + 0.05 * normal);
    vec3 lit = surface.rgb * (sun + (0.3 + 0.15 * normal.z) * vec3(0.7, 0.85, 1.1));
    lit += (1.0 - surface.a) * sun * pow(max(dot(normal, halfway), 0.0), 60.0);
    return mix(lit, haze, 0.7 * smoothstep(12.0, 70.0, distance(eye.xyz, position)));
}

void main() {
    ivec2 texel = 2 * ivec2(gl_FragCoord.xy);
    color = vec4((shade(texel) + shade(texel + ivec2(1, 0)) + shade(texel + ivec2(0, 1)) + shade(texel + 1)) / 4.0, 1.0);
}
