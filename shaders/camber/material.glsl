// For fragment shaders: what every back end hands over, and the exact surface under the pixel.
// Positions and directions are in the local coordinates of the model's Placement.
#ifndef CAMBER_MATERIAL_GLSL
#define CAMBER_MATERIAL_GLSL

#include "fragment_input.glsl"
#include "surface.glsl"

struct ExactPoint {
    vec3 normal;
    Derivatives d;
    float weight;  // of the ribbons of a multi-sided patch; otherwise 1
    uint record;
};

// A cell's second derivatives are differences of its first ones, toward its two furthest corners.
Derivatives cell_derivatives(CellPoint at, Blend here) {
    vec3 l = at.l;
    mat3 corners = l.x >= max(l.y, l.z) ? mat3(0, 1, 0, 0, 0, 1, 0, 0, 0) : l.y >= l.z ? mat3(1, 0, 0, 0, 0, 1, 0, 0, 0) : mat3(1, 0, 0, 0, 1, 0, 0, 0, 0);
    mat2 steps;
    mat2x3 of_su, of_sv;
    for (int k = 0; k < 2; ++k) {
        CellPoint near = cell_point(at.cell, mix(l, corners[k], 0.04));
        Blend there = blend_at(near);
        steps[k] = near.uv - at.uv;
        of_su[k] = there.su - here.su;
        of_sv[k] = there.sv - here.sv;
    }
    of_su *= inverse(steps);
    of_sv *= inverse(steps);
    return Derivatives(here.su, here.sv, of_su[0], 0.5 * (of_su[1] + of_sv[0]), of_sv[1]);
}

// No level of tessellation blurs this. What a shader does not use of it is not computed.
ExactPoint exact_point() {
    instance = instanced ? surface_patch / frame.patch_count : 0u;
    ExactPoint point;
    if (is_multi_sided) {
        CellPoint at = locate(surface_uv);
        Blend here = blend_at(at);
        point = ExactPoint(blend_normal(here), cell_derivatives(at, here), here.weight, batch.first_patch + at.cell);
    } else {
        // With multisampling, the centre of a pixel may lie outside the patch.
        vec2 uv = clamp(surface_uv, 0.0, 1.0);
        uint record = surface_patch - instance * frame.patch_count - batch.chunk_start;
        NetShape net = net_shape(record);
        open_net(net);
        vec2 u = parameter(uv.x), v = parameter(uv.y);
        Derivatives d = camber_nudged_jet(net, u, v, camber_nudge_at(camber_bounds[camber_bounds_place(record)].nudges, u, v)).d;
        point = ExactPoint(camber_unit_normal(d.u, d.v), d, 1.0, record);
    }
    Derivatives d = point.d;
    point.normal = placed_normal(point.normal);
    point.d = Derivatives(placed_direction(d.u), placed_direction(d.v), placed_direction(d.uu), placed_direction(d.uv), placed_direction(d.vv));
    return point;
}

#endif
