// The bounds stage: an invocation for each net.
#version 450
#define CAMBER_BOUNDS_ACCESS writeonly
#include "../camber/patch.glsl"
#include "../shared/tables.glsl"
#include "net_bounds.glsl"
#include "shape_bound.glsl"

layout(local_size_x = work_group_size) in;

layout(constant_id = 2) const uint wanted = 0u;  // beside the nudges

bool is_singular_corner(NetShape net, uint i, uint j) {
    vec3 corner = net_point(net, i, j);
    Tangents t = Tangents(net_point(net, i == 0u ? 1u : i - 1u, j) - corner, net_point(net, i, j == 0u ? 1u : j - 1u) - corner);
    return camber_next_nudge(net, t, 0u) != 0u;
}

// Whether a tangent is exactly zero all along a side. One point of it cannot tell, since rounding may hide a difference.
bool has_zero_tangent(NetShape net, uint side) {
    Line line = seam_line(NetShape(0u, net.degrees, 0u, 0u), side);
    uint across = (side & 1u) == 0u ? 1u : degree_v + 1u;
    uint inward = side == side_v0 || side == side_u0 ? across : -across;
    bool repeats = true;
    [[dont_unroll]] for (uint k = 0u; k <= max(degree_u, degree_v); ++k) {
        uint at = line.first + min(k, line.degree) * line.step;
        repeats = repeats && CAMBER_ANY_NET_POINT(net, at) == CAMBER_ANY_NET_POINT(net, at + inward);
    }
    return has_side(net.collapsed_sides, side) || (repeats && family != family_rational);
}

// A side can lack a normal all along only if both its corners do, so most nets probe nothing.
uint find_nudges(NetShape net) {
    uvec4 c = uvec4(is_singular_corner(net, 0u, 0u), is_singular_corner(net, 0u, degree_v),
                    is_singular_corner(net, degree_u, 0u), is_singular_corner(net, degree_u, degree_v));
    uint pending = c.x | c.y << 1 | (c.x & c.y) << 2 | c.z << 3 | c.w << 4 | (c.z & c.w) << 5 | (c.x & c.z) << 6 | (c.y & c.w) << 7;
    uint nudges = 0u;
    uint nudge = 0u;
    // A further round changes nothing. It must not: lavapipe runs it while other lanes go on.
    while (pending != 0u) {
        uint place = uint(findLSB(pending | 256u));
        uvec2 classes = uvec2(place / 3u, place % 3u);
        vec2 uv = mix(vec2(classes), vec2(0.4), equal(classes, uvec2(2u)));
        uint next = camber_next_nudge(net, camber_tangents(camber_nudged_jet(net, parameter(uv.x), parameter(uv.y), nudge).d), nudge);
        uint side = classes.x == 2u ? (classes.y == 0u ? side_v0 : side_v1) : classes.x == 0u ? side_u0 : side_u1;
        if (nudge == 0u && next == 1u && max(classes.x, classes.y) == 2u && !has_zero_tangent(net, side)) {
            next = camber_rounded_nudge;
        }
        bool done = next == nudge && pending != 0u;
        nudges |= done ? nudge << 3u * place : 0u;
        pending &= done ? pending - 1u : pending;
        nudge = done ? 0u : next;
    }
    return nudges;
}

void main() {
    Item item = item_of(CAMBER_INVOCATION);
    if (!item.exists) {
        return;
    }
    instance = gl_WorkGroupID.z;
    NetShape net = net_shape(item.record);
    open_net(net);
    uint place = camber_bounds_place(item.record);
    if ((wanted & wants_error_terms) != 0u) {
        vec3 terms = error_terms(net);
        camber_bounds[place].error_terms = terms;
        if ((wanted & wants_shape) != 0u) {
            camber_bounds[place + batch.to_shapes] = as_entry(shape_bound(net, terms));
        }
    }
    if ((wanted & wants_normal_ball) != 0u) {
        camber_bounds[place].normal_ball = normal_ball(net);
    }
    camber_bounds[place].nudges = find_nudges(net);
}
