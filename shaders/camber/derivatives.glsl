// First and second derivatives of a polynomial or rational patch.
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

// Points are taken from the nearest corner, so a collapsed side gives exact zeros.
Derivatives net_derivatives(NetShape net, vec2 u, vec2 v) {
    vec3 along_u[16] = bernstein_jets(degree_u, u);
    vec3 along_v[16] = bernstein_jets(degree_v, v);
    vec3 origin = mix(mix(net_point(net, 0u, 0u), net_point(net, 0u, degree_v), bvec3(v.y > 0.5)),
                      mix(net_point(net, degree_u, 0u), net_point(net, degree_u, degree_v), bvec3(v.y > 0.5)), bvec3(u.y > 0.5));
    vec4 s = vec4(0.0), su = s, sv = s, suu = s, suv = s, svv = s;
    for (uint i = 0u; i <= degree_u; ++i) {
        mat3x4 row = mat3x4(0.0);
        for (uint j = 0u; j <= degree_v; ++j) {
            row += outerProduct(net_weight(net, i, j) * vec4(net_point(net, i, j) - origin, 1.0), along_v[j]);
        }
        s += along_u[i].x * row[0];
        sv += along_u[i].x * row[1];
        svv += along_u[i].x * row[2];
        su += along_u[i].y * row[0];
        suv += along_u[i].y * row[1];
        suu += along_u[i].z * row[0];
    }
    if (family != family_rational) {
        return Derivatives(su.xyz, sv.xyz, suu.xyz, suv.xyz, svv.xyz);
    }
    vec3 point = s.xyz / s.w;
    vec3 du = (su.xyz - su.w * point) / s.w;
    vec3 dv = (sv.xyz - sv.w * point) / s.w;
    return Derivatives(du, dv, (suu.xyz - 2.0 * su.w * du - suu.w * point) / s.w,
                       (suv.xyz - su.w * dv - sv.w * du - suv.w * point) / s.w, (svv.xyz - 2.0 * sv.w * dv - svv.w * point) / s.w);
}

#endif
