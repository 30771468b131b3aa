layout(constant_id = 8) const bool encode_srgb = false;

vec3 to_linear(vec3 srgb) {
    return mix(srgb / 12.92, pow((srgb + 0.055) / 1.055, vec3(2.4)), greaterThan(srgb, vec3(0.04045)));
}

// What to write for a linear colour.
vec4 encoded(vec3 color) {
    vec3 srgb = mix(12.92 * color, 1.055 * pow(max(color, 1e-6), vec3(1.0 / 2.4)) - 0.055, greaterThan(color, vec3(0.0031308)));
    return vec4(encode_srgb ? srgb : color, 1.0);
}
