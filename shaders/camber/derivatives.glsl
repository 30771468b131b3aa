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

// The sums for a point of a curve and its two derivatives. Those come from differences of the points, so a tangent that
// vanishes is exactly zero. `precise` makes equal rows of a net reduce to equal values.
struct CamberSums {
    vec4 value;
    vec4 first;
    vec4 second;
    vec4 last_point;
    vec4 last_difference;
};

const CamberSums camber_no_sums = CamberSums(vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0));

void camber_add_point(inout CamberSums sums, vec4 point, vec3 factors) {
    precise vec4 value = fma(factors.xxxx, point, sums.value);
    precise vec4 difference = point - sums.last_point;
    sums = CamberSums(value, sums.first + factors.y * difference, sums.second + factors.z * (difference - sums.last_difference),
                      point, difference);
}

// The Bernstein polynomials that go with point k, with the difference that ends there, and with the second difference.
// `state` has three falling powers of t, and the binomial; it starts as (1, 0, 0, 1).
vec3 camber_next_factors(inout vec4 state, uint degree, uint k, vec2 t) {
    float rest = 1.0;
    [[unroll]] for (uint m = 0u; m < degree; ++m) {
        rest *= m + k < degree ? t.x : 1.0;
    }
    vec3 factors = state.w * vec3(1.0, k, k * (k - 1u)) * (rest * state.xyz);
    state = vec4(state.x * t.y, state.xy, round(state.w * float(degree - k) / float(k + 1u)));
    return factors;
}

CamberSums camber_reduce_row(NetShape net, uint i, vec3 origin, vec2 v) {
    CamberSums row = camber_no_sums;
    vec4 state = vec4(1.0, 0.0, 0.0, 1.0);
    CAMBER_LOOP(!CAMBER_ROLLED, j, degree_v, {
        camber_add_point(row, net_weight(net, i, j) * vec4(net_point(net, i, j) - origin, 1.0),
                         camber_next_factors(state, degree_v, j, v));
    })
    return row;
}

struct CamberJet {
    vec3 corner;  // the nearest
    vec3 position;
    Derivatives d;
};

// Points are taken from the nearest corner, so a collapsed side gives exact zeros and a distant origin costs no digits.
CamberJet camber_jet(NetShape net, vec2 u, vec2 v) {
    vec3 origin = camber_corner(net, bvec2(u.y > 0.5, v.y > 0.5));
    CamberSums s = camber_no_sums, sv = s, svv = s;
    vec4 state = vec4(1.0, 0.0, 0.0, 1.0);
    CAMBER_FOR_EACH_ROW(i, {
        CamberSums row = camber_reduce_row(net, i, origin, v);
        vec3 factors = camber_next_factors(state, degree_u, i, u);
        camber_add_point(s, row.value, factors);
        camber_add_point(sv, row.first, factors);
        camber_add_point(svv, row.second, factors);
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
