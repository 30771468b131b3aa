#include "../shared/options.h"

// The sRGB colour of a value: blue at the low end of the range, white in its middle and red at the high end.
vec3 color_scale(float value, vec2 range) {
    float x = clamp(2.0 * (value - range.x) / (range.y - range.x) - 1.0, -1.0, 1.0);
    return mix(vec3(0.95), x < 0.0 ? vec3(0.10, 0.30, 0.75) : vec3(0.75, 0.10, 0.12), abs(x));
}

// A studio rig that moves with the camera: a warm key, a cool fill, a sky and a rim. Everything is in view space.
vec3 studio_light(vec3 albedo, vec3 normal, vec3 to_eye) {
    const vec3 key = normalize(vec3(-0.45, 0.65, 0.62));
    const vec3 fill = normalize(vec3(0.8, -0.1, 0.45));
    vec3 sky = mix(vec3(0.07, 0.06, 0.06), vec3(0.17, 0.19, 0.23), 0.5 + 0.5 * normal.y);
    vec3 diffuse = sky + vec3(0.95, 0.90, 0.82) * max(dot(normal, key), 0.0) +
                   vec3(0.16, 0.20, 0.27) * max(dot(normal, fill), 0.0);

    // Powers by repeated squaring: a broad sheen and a tight highlight.
    float gloss = max(dot(normal, normalize(key + to_eye)), 0.0);
    gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss;
    float glint = gloss * gloss;
    glint *= glint; glint *= glint;
    float rim = 1.0 - min(abs(dot(normal, to_eye)), 1.0);
    rim *= rim;
    return albedo * diffuse + vec3(0.05 * gloss + 0.35 * glint) + vec3(0.07, 0.09, 0.12) * rim * rim;
}

// Stripes of period 1 that cover `duty` of it, averaged over the pixel so that they fade to grey and never alias.
// The pixel's width comes from a `rough` value of x that reads no buffer: on lavapipe, helper invocations cannot.
float stripes(float x, float rough, float duty) {
    float width = max(fwidth(rough), 1e-3);
    vec2 ends = x + vec2(-0.5, 0.5) * width;
    vec2 integral = floor(ends) * duty + min(fract(ends), duty);
    return (integral.y - integral.x) / width;
}

vec3 turned_for_stripes(vec3 direction) {
    return vec3(mat2(frame.analysis.xy, -frame.analysis.y, frame.analysis.x) * direction.xy, direction.z);
}

float isophote_number(vec3 normal) {
    return frame.analysis.z * degrees(acos(clamp(dot(turned_for_stripes(normal), normalize(vec3(-0.3, 0.75, 0.6))), -1.0, 1.0))) / 9.0;
}

// Bands of equal angle between the normal and a light. They break at a crease and bend sharply where curvature jumps.
vec3 isophotes(vec3 albedo, vec3 normal, vec3 rough_normal, vec3 to_eye) {
    float dark = stripes(isophote_number(normal), isophote_number(rough_normal), 0.4);
    return studio_light(mix(mix(albedo, vec3(0.9), 0.55), 0.12 * albedo, dark), normal, to_eye);
}

float zebra_number(vec3 normal, vec3 to_eye) {
    return frame.analysis.z * degrees(asin(clamp(turned_for_stripes(reflect(-to_eye, normal)).y, -1.0, 1.0))) / 18.0 + 0.25;
}

// The reflection of rings of light around the model. The dark ones are blue and brighten at the outline, which then shows
// against any background.
vec3 zebra(vec3 normal, vec3 rough_normal, vec3 to_eye) {
    float light = stripes(zebra_number(normal, to_eye), zebra_number(rough_normal, to_eye), 0.5);
    float front = min(abs(dot(normal, to_eye)), 1.0);
    return mix(vec3(0.015, 0.04, 0.13) + 0.12 * (1.0 - front) * (1.0 - front), vec3(0.7 + 0.25 * front), light);
}

// Polished metal in a studio with a floor, a sky, and a ring of six windows.
vec3 mirror(vec3 albedo, vec3 normal, vec3 to_eye) {
    vec3 ray = reflect(-to_eye, normal);
    vec3 room = mix(vec3(0.1, 0.085, 0.07) * (1.15 + cos(14.0 * ray.y) * cos(5.0 * ray.x)) * (0.4 - ray.y), mix(vec3(0.5, 0.48, 0.45), vec3(0.1, 0.18, 0.36), sqrt(abs(ray.y))), smoothstep(-0.02, 0.02, ray.y));
    float window = smoothstep(0.0, 0.1, cos(6.0 * atan(ray.x, ray.z + 1e-9))) * smoothstep(0.24, 0.22, abs(ray.y - 0.45));
    return mix(albedo, vec3(1.0), 0.6) * (room + 0.9 * window);
}
