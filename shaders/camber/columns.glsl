// A polynomial net reduced along v to the curves of one column, from which any number of points can be taken.
// patch.glsl includes this.
#ifndef CAMBER_COLUMNS_GLSL
#define CAMBER_COLUMNS_GLSL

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

#endif
