// What every back end hands to the fragment stage.
#ifdef CAPTURE
#define CAPTURED_AT(offset) , xfb_buffer = 0, xfb_offset = offset
#else
#define CAPTURED_AT(offset)
#endif

layout(location = 0 CAPTURED_AT(0)) out vec3 surface_position;
layout(location = 1 CAPTURED_AT(12)) out vec3 surface_normal;
layout(location = 2 CAPTURED_AT(24)) out vec2 surface_uv;
layout(location = 3 CAPTURED_AT(32)) flat out uint surface_patch;
// These share two locations, so they cost next to nothing where no patch has several pieces.
layout(location = 2, component = 2) out vec2 camber_piece_uv;
layout(location = 3, component = 1) flat out uint camber_piece;

void emit_surface_vertex(vec3 position, vec3 normal, vec2 uv, uint patch_id, vec2 piece_uv, uint piece) {
    surface_position = position;
    surface_normal = normal;
    surface_uv = uv;
    surface_patch = patch_id;
    camber_piece_uv = piece_uv;
    camber_piece = piece;
    precise vec4 clip = frame.clip_from_local[0] * position.x + frame.clip_from_local[1] * position.y +
                        frame.clip_from_local[2] * position.z + frame.clip_from_local[3];
    clip.z += frame.depth_per_pixel * 1.5 * batch.line_width;  // a wireframe lies just in front
    gl_Position = clip;
}
