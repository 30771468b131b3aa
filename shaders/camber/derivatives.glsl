// A point of a polynomial or rational piece, with its first and second derivatives. patch.glsl includes this.
// One pass reads each point of the net once and keeps no arrays, so the registers do not grow with the degree.
#ifndef CAMBER_DERIVATIVES_GLSL
#define CAMBER_DERIVATIVES_GLSL

struct Derivatives {
    vec3 u;
    vec3 v;
    vec3 uu;
    vec3 uv;
    vec3 vv;
};

// Each Bernstein polynomial with its first and second derivative.
vec3[16] bernstein_jets(uint degree, vec2 t) {
    vec3 b[16];
    for (uint k = 0u; k <= degree; ++k) {
        b[k] = vec3(k == 0u, 0.0, 0.0);
    }
    // The inner bound is constant, since compilers do not unroll a triangle of loops.
    for (uint n = 1u; n <= degree; ++n) {
        vec3 before = vec3(0.0);
        for (uint k = 0u; k <= degree; ++k) {
            vec3 here = b[k];
            b[k] = t.x * here + t.y * before + vec3(0.0, before.x - here.x, 2.0 * (before.y - here.y));
            before = here;
        }
    }
    return b;
}

// Horner's rule for a curve and its two derivatives. Those come from differences of the points, so a tangent that
// vanishes is exactly zero. `precise` makes equal rows of a net reduce to equal values.
struct CamberHorner {
    vec4 value;
    vec4 first;
    vec4 second;
    vec4 last_point;
    vec4 last_difference;
};

const CamberHorner camber_empty_horner = CamberHorner(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0));

void camber_add_point(inout CamberHorner sums, uint k, vec4 point, vec3 factors, float rest) {
    precise vec4 value = fma(vec4(rest), sums.value, factors.x * point);
    precise vec4 difference = point - sums.last_point;
    sums = CamberHorner(k == 0u ? point : value, rest * sums.first + factors.y * difference,
                        rest * sums.second + factors.z * (difference - sums.last_difference), point, difference);
}

// C(degree, k) t^k with its two derivatives. `state` has three powers of t and the binomial; it starts as (1, 0, 0, 1).
vec3 camber_next_factors(inout vec4 state, uint degree, uint k, float t) {
    vec3 factors = state.w * vec3(1.0, k, k * (k - 1u)) * state.xyz;
    state = vec4(state.x * t, state.xy, round(state.w * float(degree - k) / float(k + 1u)));
    return factors;
}

CamberHorner camber_reduce_row(NetShape net, uint i, vec3 origin, vec2 v) {
    CamberHorner row = camber_empty_horner;
    vec4 state = vec4(1.0, 0.0, 0.0, 1.0);
    [[unroll]] for (uint j = 0u; j <= degree_v; ++j) {
        camber_add_point(row, j, net_weight(net, i, j) * vec4(net_point(net, i, j) - origin, 1.0),
                         camber_next_factors(state, degree_v, j, v.y), v.x);
    }
    return row;
}

struct CamberJet {
    vec3 corner;  // the nearest
    vec3 position;
    Derivatives d;
};

// Points are taken from the nearest corner, so a collapsed side gives exact zeros and a distant origin costs no digits.
CamberJet camber_jet(NetShape net, vec2 u, vec2 v) {
    vec3 origin = CAMBER_ANY_NET_POINT(net, (u.y > 0.5 ? degree_u * (degree_v + 1u) : 0u) + (v.y > 0.5 ? degree_v : 0u));
    CamberHorner s = camber_empty_horner, sv = s, svv = s;
    vec4 state = vec4(1.0, 0.0, 0.0, 1.0);
    CAMBER_FOR_EACH_ROW(i, {
        CamberHorner row = camber_reduce_row(net, i, origin, v);
        vec3 factors = camber_next_factors(state, degree_u, i, u.y);
        camber_add_point(s, i, row.value, factors, u.x);
        camber_add_point(sv, i, row.first, factors, u.x);
        camber_add_point(svv, i, row.second, factors, u.x);
    })
    if (family != family_rational) {
        return CamberJet(origin, origin + s.value.xyz, Derivatives(s.first.xyz, sv.value.xyz, s.second.xyz, sv.first.xyz, svv.value.xyz));
    }
    float inverse = 1.0 / s.value.w;
    vec3 point = s.value.xyz * inverse;
    vec3 du = (s.first.xyz - s.first.w * point) * inverse;
    vec3 dv = (sv.value.xyz - sv.value.w * point) * inverse;
    return CamberJet(origin, origin + point,
                     Derivatives(du, dv, (s.second.xyz - 2.0 * s.first.w * du - s.second.w * point) * inverse,
                                 (sv.first.xyz - s.first.w * dv - sv.value.w * du - sv.first.w * point) * inverse,
                                 (svv.value.xyz - 2.0 * sv.value.w * dv - svv.value.w * point) * inverse));
}

Derivatives net_derivatives(NetShape net, vec2 u, vec2 v) {
    return camber_jet(net, u, v).d;
}

#endif
