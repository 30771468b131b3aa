#version 450
#include "../camber/fragment_input.glsl"
#include "color.glsl"
#include "lighting.glsl"

layout(location = 0) out vec4 color;

layout(constant_id = 3) const uint shading = shading_lit;

// Neighbouring numbers get hues that are far apart.
vec3 patch_color(uint number) {
    float hue = float((number * 2654435769u) >> 16) / 65536.0;
    return 0.42 + 0.33 * cos(6.2831853 * (hue + vec3(0.0, 0.33, 0.67)));
}

void main() {
    vec3 albedo = shading == shading_patches ? patch_color(surface_patch)
                  : shading == shading_values ? to_linear(color_scale(surface_uv.x, frame.range))
                                              : batch.color.rgb;
    bool unlit = shading == shading_plain || shading == shading_values;
    // No pipeline has such a shading. It keeps these inputs, without which the validation layer would warn.
    albedo = shading > shading_mirror ? vec3(camber_piece_uv, camber_piece) : albedo;
    color = encoded(unlit ? albedo : studio_light(albedo, facing(surface_normal), toward_eye()));
}
