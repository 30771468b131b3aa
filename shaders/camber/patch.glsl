// Evaluation of a tensor-product Bezier patch, for the tessellation, compute and fragment stages alike.
// The net is first reduced along v to the curves of one column; any number of points can then be taken from it.
#ifndef CAMBER_PATCH_GLSL
#define CAMBER_PATCH_GLSL

#include "bernstein.glsl"
#include "bindings.glsl"

// A pipeline serves one pair of degrees, so that the loops unroll.
layout(constant_id = 0) const uint degree_u = 3u;
layout(constant_id = 1) const uint degree_v = 3u;

// A shader that already holds the net defines CAMBER_NET_POINT first. Any other calls open_net() before it evaluates.
#ifndef CAMBER_NET_POINT
// Each point is used five times, so a net that fits in registers is loaded once.
const uint net_size = (degree_u + 1u) * (degree_v + 1u);
const uint held_size = net_size <= 28u ? (net_size + 3u) / 4u * 4u : 4u;
vec3 held_points[held_size];
#define CAMBER_NET_POINT(net, k) (held_size >= net_size ? held_points[(k) % held_size] : bezier_point(net.first + (k)))

void open_net(NetShape net) {
    for (uint k = 0u; k < held_size; k += 4u) CAMBER_LOAD_FOUR(held_points, k, bezier_quads, bezier_place(net.first + k))
}
#endif

vec3 net_point(NetShape net, uint i, uint j) {
    return CAMBER_NET_POINT(net, i * (degree_v + 1u) + j);
}

float net_weight(NetShape net, uint i, uint j) {
    uint k = net.first + weights_offset(uvec2(degree_u, degree_v)) + i * (degree_v + 1u) + j;
    return family == family_rational ? bezier_points[3u * bezier_place(k)] : 1.0;
}

#include "derivatives.glsl"

vec3[16] net_row(NetShape net, uint i) {
    vec3 row[16];
    for (uint j = 0u; j <= degree_v; ++j) {
        row[j] = net_point(net, i, j);
    }
    return row;
}

bool on_collapsed_side(NetShape net, vec2 t, uint side_at_0, uint side_at_1) {
    return (t.y == 0.0 && has_side(net.collapsed_sides, side_at_0)) ||
           (t.x == 0.0 && has_side(net.collapsed_sides, side_at_1));
}

struct PositionColumn {
    vec3 points[16];
    bool collapsed;
};

PositionColumn position_column(NetShape net, vec2 v) {
    float weights[16] = bernstein(degree_v, v);
    PositionColumn column;
    column.collapsed = on_collapsed_side(net, v, side_v0, side_v1);
    for (uint i = 0u; i <= degree_u; ++i) {
        vec3 row[16] = net_row(net, i);
        // The weights sum to 1 only nearly, and a pole must be one point.
        bool pole = on_collapsed_side(net, vec2(degree_u - i, i), side_u0, side_u1);
        column.points[i] = mix(blend_symmetric(degree_v, weights, row), row[0], bvec3(pole));
    }
    return column;
}

vec3 position_at(PositionColumn column, vec2 u) {
    return mix(blend_symmetric(degree_u, bernstein(degree_u, u), column.points), column.points[0], bvec3(column.collapsed));
}

// A point of a rational curve, and its weight. The ends are exact, and a reversed curve gives the same bits.
vec4 rational_blend(uint degree, vec2 t, vec3 points[16], vec3 weights[16]) {
    float basis[16] = bernstein(degree, t);
    precise float total = blend_symmetric(degree, basis, weights).x;
    precise float shares[16];
    for (uint k = 0u; k <= degree; ++k) {
        shares[k] = t.x * t.y == 0.0 ? basis[k] : basis[k] * weights[k].x / total;
    }
    return vec4(blend_symmetric(degree, shares, points), total);
}

vec3 position_at(NetShape net, vec2 u, vec2 v) {
    if (family != family_rational) {
        return position_at(position_column(net, v), u);
    }
    vec3 points[16];
    vec3 weights[16];
    for (uint i = 0u; i <= degree_u; ++i) {
        vec3 row[16] = net_row(net, i);
        vec3 row_weights[16];
        for (uint j = 0u; j <= degree_v; ++j) {
            row_weights[j] = vec3(net_weight(net, i, j));
        }
        vec4 point = rational_blend(degree_v, v, row, row_weights);
        points[i] = mix(point.xyz, row[0], bvec3(on_collapsed_side(net, vec2(degree_u - i, i), side_u0, side_u1)));
        weights[i] = point.www;
    }
    return mix(rational_blend(degree_u, u, points, weights).xyz, points[0], bvec3(on_collapsed_side(net, v, side_v0, side_v1)));
}

// Su / degree_u and Sv / degree_v. Differences are taken before anything else, so a zero tangent is exactly zero.
struct Tangents {
    vec3 u;
    vec3 v;
};

struct TangentColumn {
    vec3 u[16];
    vec3 v[16];
    float size;  // the squared size of the patch, against which a tangent may be only noise
};

TangentColumn tangent_column(NetShape net, vec2 v) {
    float weights[16] = bernstein(degree_v, v);
    float lower[16] = bernstein(degree_v - 1u, v);
    TangentColumn column;
    for (uint i = 0u; i < degree_u; ++i) {
        column.u[i] = vec3(0.0);
        for (uint j = 0u; j <= degree_v; ++j) {
            column.u[i] += weights[j] * (net_point(net, i + 1u, j) - net_point(net, i, j));
        }
    }
    for (uint i = 0u; i <= degree_u; ++i) {
        column.v[i] = vec3(0.0);
        for (uint j = 0u; j < degree_v; ++j) {
            column.v[i] += lower[j] * (net_point(net, i, j + 1u) - net_point(net, i, j));
        }
    }
    vec3 diagonal = net_point(net, degree_u, degree_v) - net_point(net, 0u, 0u);
    column.size = dot(diagonal, diagonal) / float(degree_u * degree_v);
    return column;
}

Tangents tangents_at(TangentColumn column, vec2 u) {
    return Tangents(blend(degree_u - 1u, bernstein(degree_u - 1u, u), column.u),
                    blend(degree_u, bernstein(degree_u, u), column.v));
}

// Whether a cross product of tangents is long enough to trust in float. Both arguments are squared lengths.
bool is_regular(float cross_product, float scale) {
    return cross_product > 1e-9 * scale * scale + 1e-35;
}

// The unit normal. At a collapsed side, a zero tangent or parallel tangents, the limit is approached by stepping
// toward the centre of the patch, as little as float allows. Elsewhere the loop runs once.
vec3 normal_at(NetShape net, vec2 u, vec2 v) {
    vec3 normal = vec3(0.0, 0.0, 1.0);
    float step = 0.0;
    bool found;
    // A further round changes nothing once the normal is found. It must not: lavapipe runs it while other lanes go on.
    do {
        TangentColumn column = tangent_column(net, v + step * (0.5 - v));
        Tangents t = tangents_at(column, u + step * (0.5 - u));
        if (family == family_rational) {
            Derivatives d = net_derivatives(net, u + step * (0.5 - u), v + step * (0.5 - v));
            t = Tangents(d.u / float(degree_u), d.v / float(degree_v));
        }
        vec3 n = cross(t.u, t.v);
        float lengths = dot(t.u, t.u) * dot(t.v, t.v);
        bool regular = is_regular(dot(n, n), dot(t.u, t.u) + dot(t.v, t.v) + column.size);
        found = regular || (step > 0.0 && dot(n, n) > 1e-8 * lengths + 1e-35);
        normal = mix(normal, n, bvec3(found));
        // A tangent that is exactly zero grows without cancellation, so the smallest step will do.
        float first_step = lengths == 0.0 && family != family_rational ? exp2(-20.0) : exp2(-12.0);
        step = found ? step : step == 0.0 ? first_step : 16.0 * step;
    } while (!found && step < 1.0);
    return normalize(normal);
}

#endif
