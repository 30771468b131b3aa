// What the levels need to know of a net, whatever the view. engine/src/geometry/tessellation/error_bound.cpp explains the
// error terms.
#include "../shared/options.h"

// Calls `body` with each (i, j) of the net.
#define FOR_EACH_POINT(body) CAMBER_FOR_EACH_ROW(i, { CAMBER_LOOP(camber_unrolls_rows, j, degree_v, body) })

// The centre and the radius of a ball around a box.
vec4 ball_around(vec3 low, vec3 high) {
    return vec4(0.5 * (low + high), 0.5 * distance(low, high));
}

vec4 homogeneous(NetShape net, uint i, uint j, vec3 center) {
    return net_weight(net, i, j) * vec4(net_point(net, i, j) - center, 1.0);
}

// Along u, across, and along v. Past the end of the net, each repeats the last one there is.
mat3x4 second_differences(NetShape net, uint i, uint j, vec3 center) {
#define P(a, b) homogeneous(net, a, b, center)
    uvec2 cell = min(uvec2(i, j), uvec2(degree_u, degree_v) - 1u);
    uvec2 middle = clamp(uvec2(i, j), uvec2(1u), max(uvec2(degree_u, degree_v), 2u) - 1u);
    return mat3x4(degree_u < 2u ? vec4(0.0) : P(middle.x + 1u, j) - 2.0 * P(middle.x, j) + P(middle.x - 1u, j),
                  P(cell.x + 1u, cell.y + 1u) - P(cell.x + 1u, cell.y) - P(cell.x, cell.y + 1u) + P(cell.x, cell.y),
                  degree_v < 2u ? vec4(0.0) : P(i, middle.y + 1u) - 2.0 * P(i, middle.y) + P(i, middle.y - 1u));
#undef P
}

// Muu, Muv and Mvv, over 8.
vec3 error_terms(NetShape net) {
    vec3 low = net_point(net, 0u, 0u);
    vec3 high = low;
    if (family == family_rational) FOR_EACH_POINT({
        low = min(low, net_point(net, i, j));
        high = max(high, net_point(net, i, j));
    })
    vec3 center = family == family_rational ? 0.5 * (low + high) : vec3(0.0);
    float radius = 0.0;
    float least_weight = net_weight(net, 0u, 0u);
    if (family == family_rational) FOR_EACH_POINT({
        radius = max(radius, distance(net_point(net, i, j), center));
        least_weight = min(least_weight, net_weight(net, i, j));
    })
    vec3 most = vec3(0.0);
    vec2 convexity = vec2(0.0);
    FOR_EACH_POINT({
        mat3x4 d = second_differences(net, i, j, center);
        vec3 weights = transpose(d)[3];
        vec3 squares = vec3(dot(d[0].xyz, d[0].xyz), dot(d[1].xyz, d[1].xyz), dot(d[2].xyz, d[2].xyz));
        most = max(most, family == family_rational ? sqrt(squares) + radius * abs(weights) : squares);
        convexity = max(convexity, weights.xz);
    })
    most = family == family_rational ? most : sqrt(most);
    vec2 n = vec2(degree_u, degree_v);
    float corner = min(min(net_weight(net, 0u, 0u), net_weight(net, degree_u, 0u)),
                       min(net_weight(net, 0u, degree_v), net_weight(net, degree_u, degree_v)));
    least_weight = max(least_weight, corner - dot(convexity, n * (n - 1.0)) / 8.0);
    return most * n.xxy * (n.xyy - vec3(1.0, 0.0, 1.0)) / (8.0 * least_weight);
}

// Su and Sv each stay within a ball, which bounds their cross product. Only a polynomial net has one.
vec4 normal_ball(NetShape net) {
    if (family != family_tensor) {
        return vec4(0.0, 0.0, 0.0, 1.0);
    }
    vec3 low_u = vec3(1e30), low_v = low_u, high_u = -low_u, high_v = high_u;
    FOR_EACH_POINT({
        uint row = min(i, degree_u - 1u);
        uint column = min(j, degree_v - 1u);
        vec3 du = net_point(net, row + 1u, j) - net_point(net, row, j);
        vec3 dv = net_point(net, i, column + 1u) - net_point(net, i, column);
        low_u = min(low_u, du);
        high_u = max(high_u, du);
        low_v = min(low_v, dv);
        high_v = max(high_v, dv);
    })
    vec4 u = ball_around(low_u, high_u);
    vec4 v = ball_around(low_v, high_v);
    return vec4(cross(u.xyz, v.xyz), length(u.xyz) * v.w + length(v.xyz) * u.w + u.w * v.w);
}
