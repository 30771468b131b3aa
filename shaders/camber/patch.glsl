// Evaluation of a piece, for the tessellation, compute and fragment stages alike.
#ifndef CAMBER_PATCH_GLSL
#define CAMBER_PATCH_GLSL

#extension GL_EXT_control_flow_attributes : require

#include "bernstein.glsl"
#include "bindings.glsl"

// A pipeline serves one pair of degrees, so that the loops unroll.
layout(constant_id = 0) const uint degree_u = 3u;
layout(constant_id = 1) const uint degree_v = 3u;

const uint camber_net_size = (degree_u + 1u) * (degree_v + 1u);

// A GPU reads a point at a varying index for the price of any other, and has few registers. A CPU driver reads it lane by
// lane, so there more nets count as small, and the points of a side are chosen among those that are in registers.
layout(constant_id = 1001) const bool camber_on_cpu = false;
const bool camber_net_is_small = camber_net_size <= (camber_on_cpu ? 36u : 16u);

// The rows of a large net stay a loop, or the compiler would hold all its points at once. Where CAMBER_ROLLED is true,
// so does all else: that is for shaders in which the time to compile counts for more.
#ifndef CAMBER_ROLLED
#define CAMBER_ROLLED false
#endif
const bool camber_unrolls_rows = camber_net_is_small && !CAMBER_ROLLED;
#define CAMBER_LOOP(unrolls, k, last, body)                    \
    if (unrolls) {                                             \
        [[unroll]] for (uint k = 0u; k <= last; ++k) body      \
    } else {                                                   \
        [[dont_unroll]] for (uint k = 0u; k <= last; ++k) body \
    }
#define CAMBER_FOR_EACH_ROW(i, body) CAMBER_LOOP(camber_unrolls_rows, i, degree_u, body)

// A shader that already holds the net defines CAMBER_NET_POINT first. Any other calls open_net() before it evaluates.
#ifndef CAMBER_NET_POINT
#define CAMBER_OPENS_NETS
// A small net is loaded once, four floats at a time.
const uint net_size = camber_net_size;
const uint held_size = camber_net_is_small ? (net_size + 3u) / 4u * 4u : 4u;
vec3 held_points[held_size];
#define CAMBER_NET_POINT(net, k) (camber_unrolls_rows ? held_points[(k) % held_size] : bezier_point(net.first + (k)))
#define CAMBER_ANY_NET_POINT(net, k) bezier_point(net.first + (k))

void open_net(NetShape net) {
    for (uint k = 0u; camber_unrolls_rows && k < held_size; k += 4u) CAMBER_LOAD_FOUR(held_points, k, bezier_quads, bezier_place(net.first + k))
}
#endif

// The same point where k differs between invocations, which rules out registers.
#ifndef CAMBER_ANY_NET_POINT
#define CAMBER_ANY_NET_POINT(net, k) CAMBER_NET_POINT(net, k)
#endif

#define CAMBER_STORED_WEIGHT(net, k) bezier_points[3u * bezier_place(net.first + weights_offset(uvec2(degree_u, degree_v)) + (k))]
#ifndef CAMBER_NET_WEIGHT
#define CAMBER_NET_WEIGHT(net, k) CAMBER_STORED_WEIGHT(net, k)
#endif

vec3 net_point(NetShape net, uint i, uint j) {
    return CAMBER_NET_POINT(net, i * (degree_v + 1u) + j);
}

float net_weight(NetShape net, uint i, uint j) {
    return family == family_rational ? CAMBER_NET_WEIGHT(net, i * (degree_v + 1u) + j) : 1.0;
}

const bool camber_selects_points = camber_on_cpu && camber_unrolls_rows;

vec4 camber_weighted_point(NetShape net, uint i, uint j) {
    return vec4(net_point(net, i, j), net_weight(net, i, j));
}

vec3 camber_corner(NetShape net, bvec2 far) {
    if (camber_selects_points) {
        return mix(mix(net_point(net, 0u, 0u), net_point(net, 0u, degree_v), far.yyy),
                   mix(net_point(net, degree_u, 0u), net_point(net, degree_u, degree_v), far.yyy), far.xxx);
    }
    return CAMBER_ANY_NET_POINT(net, (far.x ? degree_u * (degree_v + 1u) : 0u) + (far.y ? degree_v : 0u));
}

vec4 camber_select_on_side(NetShape net, uint side, uint i, uint j) {
    return mix(mix(camber_weighted_point(net, i, 0u), camber_weighted_point(net, i, degree_v), bvec4(side == side_v1)),
               mix(camber_weighted_point(net, 0u, j), camber_weighted_point(net, degree_u, j), bvec4(side == side_u1)),
               bvec4((side & 1u) != 0u));
}

// Point k of a side with its weight, in the direction of its seam. Past the end it is the last.
vec4 camber_seam_point(NetShape net, uint side, uint k) {
    uvec2 at = min(uvec2(k), uvec2(degree_u, degree_v));
    if (camber_selects_points) {
        return mix(camber_select_on_side(net, side, at.x, at.y), camber_select_on_side(net, side, degree_u - at.x, degree_v - at.y),
                   bvec4(has_side(net.reversed_sides, side)));
    }
    Line line = seam_line(NetShape(0u, uvec2(degree_u, degree_v), net.reversed_sides, 0u), side);
    uint place = line.first + ((side & 1u) == 0u ? at.x : at.y) * line.step;
    return vec4(CAMBER_ANY_NET_POINT(net, place), family == family_rational ? CAMBER_NET_WEIGHT(net, place) : 1.0);
}

#include "columns.glsl"
#include "derivatives.glsl"

// On the boundary, the point comes from the curve of the seam. Elsewhere it is that of `jet`.
vec3 camber_position(NetShape net, CamberJet jet, vec2 u, vec2 v) {
    bvec2 at_end = bvec2(u.x == 0.0 || u.y == 0.0, v.x == 0.0 || v.y == 0.0);
    if (!any(at_end)) {
        return jet.position;
    }
    uint side = at_end.y ? (v.y == 0.0 ? side_v0 : side_v1) : (u.y == 0.0 ? side_u0 : side_u1);
    uint degree = at_end.y ? degree_u : degree_v;
    vec2 t = at_end.y ? u : v;
    t = has_side(net.reversed_sides, side) ? t.yx : t;
    CamberCurve curve = camber_empty_curve;
    [[unroll]] for (uint k = 0u; k <= max(degree_u, degree_v); ++k) {
        vec4 point = camber_seam_point(net, side, k);
        camber_add_curve_point(curve, degree, k, t, point.xyz, family == family_rational ? point.w : 1.0);
    }
    bool is_corner = all(at_end) || has_side(net.collapsed_sides, side);
    return mix(camber_curve_point(curve, family == family_rational), jet.corner, bvec3(is_corner));
}

vec3 position_at(NetShape net, vec2 u, vec2 v) {
    return camber_position(net, camber_jet(net, u, v), u, v);
}

// Whether a cross product of tangents is long enough to trust in float. Both arguments are squared lengths.
bool is_regular(float cross_product, float scale) {
    return cross_product > 1e-9 * scale * scale + 1e-35;
}

// At a collapsed side, a zero tangent or parallel tangents, the normal is a limit. It is taken a little toward the centre
// of the piece: a nudge of k goes 2^(4 k - 24) of the way, and 0 stays.
const uint camber_rounded_nudge = 3u;  // the least that outweighs rounding
const uint camber_largest_nudge = 5u;

CamberJet camber_nudged_jet(NetShape net, vec2 u, vec2 v, uint nudge) {
    float step = nudge == 0u ? 0.0 : uintBitsToFloat((103u + 4u * nudge) << 23);
    return camber_jet(net, u + step * (0.5 - u), v + step * (0.5 - v));
}

// The bounds stage finds a nudge for each corner and side. They have three bits each, by whether u and v are 0, 1 or neither.
uint camber_nudge_at(uint nudges, vec2 u, vec2 v) {
    return nudges >> ((u.y == 0.0 ? 0u : u.x == 0.0 ? 9u : 18u) + (v.y == 0.0 ? 0u : v.x == 0.0 ? 3u : 6u)) & 7u;
}

// `nudge` itself if the tangents there, each over its degree, give a normal. Otherwise the next to try.
uint camber_next_nudge(NetShape net, Tangents t, uint nudge) {
    vec3 diagonal = net_point(net, degree_u, degree_v) - net_point(net, 0u, 0u);
    vec3 n = cross(t.u, t.v);
    vec2 lengths = vec2(dot(t.u, t.u), dot(t.v, t.v));
    bool regular = is_regular(dot(n, n), lengths.x + lengths.y + dot(diagonal, diagonal) / float(degree_u * degree_v));
    bool found = regular || (nudge > 0u && dot(n, n) > 1e-8 * lengths.x * lengths.y + 1e-35);
    // A tangent that is exactly zero grows without cancellation, so the smallest nudge will do.
    uint next = nudge == 0u && lengths.x * lengths.y > 0.0 ? camber_rounded_nudge : nudge + 1u;
    return found ? nudge : min(next, camber_largest_nudge);
}

Tangents camber_tangents(Derivatives d) {
    return Tangents(d.u / float(degree_u), d.v / float(degree_v));
}

vec3 camber_unit_normal(vec3 su, vec3 sv) {
    vec3 n = cross(su, sv);
    float squared = dot(n, n);
    return squared > 1e-35 ? n * inversesqrt(squared) : vec3(0.0, 0.0, 1.0);
}

// The unit normal at any point, with its own search for the nudge. exact_point() and tile_vertex() are six times faster.
vec3 normal_at(NetShape net, vec2 u, vec2 v) {
    Tangents t;
    uint nudge = 0u;
    [[dont_unroll]] for (uint attempt = 0u; attempt <= camber_largest_nudge; ++attempt) {
        t = camber_tangents(camber_nudged_jet(net, u, v, nudge).d);
        nudge = camber_next_nudge(net, t, nudge);
    }
    return camber_unit_normal(t.u, t.v);
}

#endif
