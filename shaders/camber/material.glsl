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
    return instanced ? instances[surface_patch / frame.patch_count].data : uvec2(0u);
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

// No level of tessellation blurs this. What a shader does not use of it is not computed.
ExactPoint exact_point() {
    instance = instanced ? surface_patch / frame.patch_count : 0u;
    // With multisampling, the centre of a pixel may lie outside the piece.
    vec2 uv = clamp(camber_has_origins ? camber_piece_uv : surface_uv, 0.0, 1.0);
    uint record = camber_has_origins ? camber_piece : surface_patch - instance * frame.patch_count - batch.chunk_start;
    NetShape net = net_shape(record);
    open_net(net);
    vec2 u = parameter(uv.x), v = parameter(uv.y);
    Derivatives d = camber_nudged_jet(net, u, v, camber_nudge_at(camber_bounds[camber_bounds_place(record)].nudges, u, v)).d;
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
