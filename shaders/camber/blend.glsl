// A multi-sided patch at a point of its domain, from its pieces.
#ifndef CAMBER_BLEND_GLSL
#define CAMBER_BLEND_GLSL

#include "cells.glsl"

struct Blend {
    vec3 position;
    vec3 su;  // by the coordinates of the domain
    vec3 sv;
    float weight;  // the total of the ribbons
};

// What a shader does not use of these is not computed.
Derivatives camber_domain_derivatives(CellPoint at, out Blend point) {
    uint record = batch.first_patch + at.cell;
    NetShape net = net_shape(record);
#ifdef CAMBER_OPENS_NETS
    open_net(net);
#endif
    CamberJet jet = camber_jet(net, parameter(at.on_piece.x), parameter(at.on_piece.y));
    CamberAttributes attributes = camber_attributes(record, at.on_piece);
    Derivatives d = camber_by_patch(jet.d, attributes.d);
    point = Blend(jet.position, d.u, d.v, 1.0 - attributes.value.z);
    return d;
}

Blend blend_at(CellPoint at) {
    Blend point;
    camber_domain_derivatives(at, point);
    return point;
}

Derivatives cell_derivatives(CellPoint at, Blend here) {
    return camber_domain_derivatives(at, here);
}

vec3 blend_normal(Blend point) {
    return camber_unit_normal(point.su, point.sv);
}

#endif
