// For fragment shaders: what every back end hands over, and the exact surface under the pixel.
// Positions and directions are in the local coordinates of the model's Placement.
#ifndef CAMBER_MATERIAL_GLSL
#define CAMBER_MATERIAL_GLSL

#include "fragment_input.glsl"
#define CAMBER_CURRENT_PIECE camber_piece
#include "surface.glsl"

struct ExactPoint {
    vec3 normal;
    Derivatives d;
    float weight;  // of the ribbons of a multi-sided patch; otherwise 1
    uint record;
};

// Instance::data of the instance under the pixel.
uvec2 camber_instance_data() {
    return instanced ? instances[frame.many != 0u ? camber_model : surface_patch / frame.patch_count].data : uvec2(0u);
}

// Those of a cage, at the pixel; for any other patch its (u, v). v runs up the picture.
vec2 camber_texture_uv() {
    return family == camber_family_cage ? camber_texture_jet(camber_piece, camber_piece_uv)[0] : surface_uv;
}

// A picture whose first row is its top, at those coordinates. The gradients come from what the rasteriser
// interpolates, since on lavapipe helper invocations read no buffer.
vec4 camber_texture(sampler2D picture) {
    mat3x2 jet = family == camber_family_cage ? camber_texture_jet(camber_piece, camber_piece_uv)
                                              : mat3x2(surface_uv, 1.0, 0.0, 0.0, 1.0);
    vec2 place = family == camber_family_cage ? camber_piece_uv : surface_uv;
    mat2 slopes = mat2(jet[1], jet[2]);
    return textureGrad(picture, vec2(jet[0].x, 1.0 - jet[0].y), slopes * dFdx(place), slopes * dFdy(place));
}

// The piece under the pixel, and the place on it. It sets `instance`.
CamberPiecePoint camber_enter_pixel() {
    instance = instanced ? surface_patch / frame.patch_count : 0u;
    // With multisampling, the centre of a pixel may lie outside the piece.
    return CamberPiecePoint(camber_has_origins ? camber_piece : surface_patch - instance * frame.patch_count - batch.chunk_start,
                            clamp(camber_has_origins ? camber_piece_uv : surface_uv, 0.0, 1.0), 0.0);
}

CamberJet camber_jet_at(CamberPiecePoint at) {
    NetShape net = net_shape(at.record);
    open_net(net);
    vec2 u = parameter(at.uv.x), v = parameter(at.uv.y);
    return camber_nudged_jet(net, u, v, camber_nudge_at(camber_bounds[camber_bounds_place(at.record)].nudges, u, v));
}

// For a normal map: camber::Tangent, perpendicular to surface_normal.
vec4 camber_tangent() {
    CamberPiecePoint at = camber_enter_pixel();
    Derivatives d = camber_jet_at(at).d;
    return camber_tangent_of(placed_direction(d.u), placed_direction(d.v), camber_uv_jet(at.record, at.uv), normalize(surface_normal));
}

// Where surface_position was when the model was last prepared. It needs Request::tracks_motion.
vec3 camber_last_position() {
    CamberPiecePoint at = camber_enter_pixel();
    if (camber_placing() >= frame.last_copies) {
        return surface_position;
    }
    CamberJet now = camber_jet_at(at);
    vec3 normal = camber_unit_normal(now.d.u, now.d.v);
    vec3 point = placed(now.position), up = placed_direction(normal);
    camber_looks_back = true;
    CamberJet then = camber_jet_at(at);
    vec3 last_point = placed(then.position), last_up = placed_direction(camber_unit_normal(then.d.u, then.d.v));
    camber_looks_back = false;
    // What lies off the surface, by displacement or on a triangle, turns with its normal.
    return surface_position + (last_point - point) + dot(surface_position - point, up) / dot(up, up) * (last_up - up);
}

// The way that the point under the pixel has come since then, in pixels. A viewport of negative height turns y over.
vec2 camber_motion() {
    vec4 now = frame.clip_from_local * vec4(surface_position, 1.0);
    vec4 then = frame.last_clip_from_local * vec4(camber_last_position(), 1.0);
    return 0.5 * frame.viewport_size * (now.xy / now.w - then.xy / then.w);
}

// No level of tessellation blurs this, and it is not displaced. What a shader does not use of it is not computed.
ExactPoint exact_point() {
    CamberPiecePoint at = camber_enter_pixel();
    uint record = at.record;
    vec2 uv = at.uv;
    Derivatives d = camber_jet_at(at).d;
    vec3 normal = placed_normal(camber_unit_normal(d.u, d.v));
    float weight = 1.0;
    if (camber_has_origins) {
        CamberAttributes attributes = camber_attributes(record, uv);
        d = camber_by_patch(d, attributes.d);
        weight -= is_multi_sided ? attributes.value.z : 0.0;
    }
    return ExactPoint(normal, Derivatives(placed_direction(d.u), placed_direction(d.v), placed_direction(d.uu),
                                          placed_direction(d.uv), placed_direction(d.vv)), weight, record);
}

#endif
