// Turns a segment into two triangles of constant width on screen, so that no wide-line feature is needed.
layout(location = 0) out vec4 stroke_color;
layout(location = 1) noperspective out vec2 stroke_offset;  // from the middle, in half widths

// `corner` is from 0 to 5. A segment of no length is a dot.
void emit_stroke_vertex(vec3 from, vec3 to, uint corner, float width, vec4 color) {
    vec4 a = frame.clip_from_local * vec4(placed(from), 1.0);
    vec4 b = frame.clip_from_local * vec4(placed(to), 1.0);
    // Cut off what is behind the eye, which has no place on screen.
    float least_w = 1e-4 * max(a.w, b.w);
    vec4 start = a.w < least_w ? mix(a, b, (least_w - a.w) / (b.w - a.w)) : a;
    vec4 end = b.w < least_w ? mix(b, a, (least_w - b.w) / (a.w - b.w)) : b;

    vec2 along = (end.xy / end.w - start.xy / start.w) * frame.viewport_size;
    bool is_dot = !(dot(along, along) > 1e-8);
    along = is_dot ? vec2(1.0, 0.0) : normalize(along);
    vec2 signs = 2.0 * vec2((uvec2(0x16u, 0x34u) >> corner) & 1u) - 1.0;
    vec2 offset = signs.y * vec2(-along.y, along.x) + signs.x * along * (is_dot ? 1.0 : 0.25);
    vec4 clip = signs.x > 0.0 ? end : start;
    clip.xy += offset * width / frame.viewport_size * clip.w;
    // Toward the eye by a few pixels' worth, so that a line on the surface is not half buried in it.
    clip.z += frame.depth_per_pixel * (1.5 * width + 1.0);

    gl_Position = least_w > 0.0 ? clip : vec4(0.0, 0.0, -1.0, 1.0);
    stroke_color = color;
    stroke_offset = is_dot ? signs : vec2(0.0);
}
