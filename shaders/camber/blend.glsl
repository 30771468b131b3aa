// The surface of a multi-sided patch, as engine/src/geometry/families/multi_sided/blend.hpp has it.
// All the ribbons of a patch are elevated to degree_u, so that the loops over their points unroll.
#ifndef CAMBER_BLEND_GLSL
#define CAMBER_BLEND_GLSL

#include "cells.glsl"
#include "patch.glsl"

struct Ribbon {
    uint cross_degree;
    uint rows;
    uint power;
    uint previous;
    uint next;
    bool periodic;
    bool backward;  // the domain lies on its right
    bool reversed;  // it runs against its seam
    uint spans;
    uint first_break;
    uint first_term;
    uint edge_count;
};

Ribbon ribbon_of(uint side) {
    uvec4 a = blend_record(3u + 3u * side);
    uvec4 b = blend_record(4u + 3u * side);
    return Ribbon(a.x, a.y, a.z, a.w & 255u, a.w >> 8 & 255u, (a.w >> 16 & 1u) != 0u, (a.w >> 17 & 1u) != 0u,
                  (a.w >> 18 & 1u) != 0u, b.x, b.y, b.z, b.w);
}

struct Span {
    uint number;
    float t;
    float width;
};

Span find_span(uint first_break, uint spans, float s) {
    uint number = 0u;
    for (uint k = 1u; k < spans; ++k) {
        number += uint(s >= uintBitsToFloat(blend_word(first_break + k)));
    }
    vec2 ends = uintBitsToFloat(uvec2(blend_word(first_break + number), blend_word(first_break + number + 1u)));
    precise float t = s == ends.y ? 1.0 : (s - ends.x) / (ends.y - ends.x);
    return Span(number, t, ends.y - ends.x);
}

vec3 power_of(vec3 x, uint exponent) {
    vec3 product = vec3(1.0, 0.0, 0.0);
    for (uint k = 0u; k < exponent; ++k) {
        product = times(product, x);
    }
    return product;
}

// other^power / (other^power + own^power). At a corner, where it is 0 / 0, it is 1/2.
vec3 correction(vec3 other, vec3 own, uint power) {
    vec2 x = vec2(other.x, own.x) + 1e-6;
    vec2 raised = x * (power > 1u ? x : vec2(1.0)) * (power > 2u ? x : vec2(1.0));
    vec2 shares = raised / (raised.x + raised.y);
    float slope = x.x + x.y < 1e-5 ? 0.0 : float(power) * shares.x * shares.y / (x.x * x.y);
    return vec3(shares.x, slope * (other.yz * x.y - own.yz * x.x));
}

// A homogeneous point and its two derivatives.
mat3x4 weighted_ribbon(Ribbon ribbon, vec3 s, vec3 h, vec3 alpha, vec3 beta) {
    Span span = find_span(ribbon.first_break, ribbon.spans, s.x);
    vec3 along[16] = bernstein_jets(degree_u, parameter(span.t));
    vec3 rest = vec3(1.0 - h.x, -h.yz);
    mat3x4 sum = mat3x4(0.0);
    vec3 rising = vec3(1.0, 0.0, 0.0);
    for (uint row = 0u; row < ribbon.rows; ++row) {
        vec4 first = vec4(0.0), last = first, value = first, slope = first;
        for (uint j = 0u; j <= degree_u; ++j) {
            uint term = ribbon.first_term + 3u * ((span.number * ribbon.rows + row) * (degree_u + 1u) + j);
            vec4 a = blend_quad(term);
            vec4 b = blend_quad(term + 1u);
            vec4 point = alpha.x * a + beta.x * b + blend_quad(term + 2u);
            first += along[j].x * a;
            last += along[j].x * b;
            value += along[j].x * point;
            slope += along[j].y * point;
        }
        vec3 weight = times(rising, power_of(rest, ribbon.cross_degree - row));
        sum += outerProduct(value, weight) + weight.x * (outerProduct(slope, vec3(0.0, s.yz / span.width)) +
                                                         outerProduct(first, vec3(0.0, alpha.yz)) + outerProduct(last, vec3(0.0, beta.yz)));
        rising = times(rising, h) * float(ribbon.cross_degree - row) / float(row + 1u);
    }
    return sum;
}

vec3 bernstein_field(uint degree, uint k, vec3 t) {
    float binomial = 1.0;
    for (uint i = 0u; i < k; ++i) {
        binomial = binomial * float(degree - i) / float(i + 1u);
    }
    return binomial * times(power_of(t, k), power_of(vec3(1.0 - t.x, -t.yz), degree - k));
}

struct Blend {
    vec3 position;
    vec3 su;
    vec3 sv;
    float weight;
    uint side;  // on which the point lies, if any
    float s;
};

Blend blend_at(CellPoint at) {
    mat3x4 sum = mat3x4(0.0);
    uint on_side = no_side;
    float on_side_at = 0.0;
    for (uint first = 0u; first < SIDE_COUNT; first = ribbon_of(first).previous + 1u) {
        uint last = ribbon_of(first).previous;
        vec3 before = side_parameter(at, last, parameter_h, false);
        vec3 h = side_parameter(at, first, parameter_h, false);
        for (uint side = first; side <= last; ++side) {
            Ribbon ribbon = ribbon_of(side);
            vec3 s = side_parameter(at, side, parameter_s, ribbon.periodic);
            vec3 after = side_parameter(at, ribbon.next, parameter_h, false);
            sum += weighted_ribbon(ribbon, s, h, correction(before, h, ribbon.power), correction(after, h, ribbon.power));
            on_side = h.x < 2e-6 ? side : on_side;
            on_side_at = h.x < 2e-6 ? s.x : on_side_at;
            before = h;
            h = after;
        }
    }
    uvec4 header = blend_record(0u);
    vec3 weight = transpose(sum)[3];
    mat3 point = mat3(sum);
    uvec2 center_degrees = uvec2(header.w & 255u, header.w >> 8);
    float scale = blend_quad(2u).w;
    vec2 uv = 1.0 + scale * (at.uv - 1.0);
    for (uint k = 0u; k < header.y; ++k) {
        vec3 basis = times(bernstein_field(center_degrees.x, k / (center_degrees.y + 1u), vec3(uv.x, scale, 0.0)),
                           bernstein_field(center_degrees.y, k % (center_degrees.y + 1u), vec3(uv.y, 0.0, scale)));
        point += outerProduct(blend_quad(header.z + k).xyz, times(vec3(1.0 - weight.x, -weight.yz), basis));
    }
    if (header.y == 0u) {
        point = (point - outerProduct(point[0] / weight.x, vec3(0.0, weight.yz))) / weight.x;
    }
    return Blend(point[0], point[1], point[2], weight.x, on_side, on_side_at);
}

// On the boundary it is the ribbon's own.
vec3 blend_normal(Blend point) {
    Ribbon ribbon = ribbon_of(point.side == no_side ? 0u : point.side);
    Span span = find_span(ribbon.first_break, ribbon.spans, point.s);
    vec3 along[16] = bernstein_jets(degree_u, parameter(span.t));
    vec3 tangent = vec3(0.0);
    vec3 inward = vec3(0.0);
    for (uint j = 0u; j <= degree_u; ++j) {
        uvec2 terms = ribbon.first_term + 3u * ((span.number * ribbon.rows + uvec2(0u, 1u)) * (degree_u + 1u) + j);
        vec3 edge = (blend_quad(terms.x) + blend_quad(terms.x + 1u) + blend_quad(terms.x + 2u)).xyz;
        tangent += along[j].y * edge;
        inward += along[j].x * ((blend_quad(terms.y) + blend_quad(terms.y + 1u) + blend_quad(terms.y + 2u)).xyz - edge);
    }
    vec3 own = cross(tangent, inward) * (ribbon.backward ? -1.0 : 1.0);
    bool use_own = point.side != no_side && is_regular(dot(own, own), dot(tangent, tangent) + dot(inward, inward));
    vec3 normal = use_own ? own : cross(point.su, point.sv);
    return dot(normal, normal) > 1e-35 ? normalize(normal) : vec3(0.0, 0.0, 1.0);
}

// Term k of a curve whose degree is not constant, with the same bits as bernstein() gives but without its arrays.
vec3 curve_term(uint first, uint degree, uint k, vec2 t) {
    precise vec2 powers = vec2(1.0);
    uint binomial = 1u;
    for (uint i = 0u; i < degree; ++i) {
        powers *= i < k ? vec2(1.0, t.y) : vec2(t.x, 1.0);
        binomial = i < k ? binomial * (degree - i) / (i + 1u) : binomial;
    }
    precise vec3 term = (float(binomial) * (powers.x * powers.y)) * blend_quad(first + k).xyz;
    return term;
}

// Place k of n along a side, from the curve of its seam.
vec3 seam_point(uint side, uint k, uint n) {
    uvec4 curve = blend_record(5u + 3u * side);
    uint degree = curve.x;
    vec2 t = exact_parameter(ribbon_of(side).reversed ? n - k : k, n);
    Span span = find_span(curve.z, curve.y, t.y);
    t = curve.y == 1u ? t : parameter(span.t);
    uint first = curve.w + span.number * degree;
    CamberCurve sum = camber_empty_curve;
    for (uint j = 0u; j <= degree; ++j) {
        camber_add_curve_point(sum, degree, j, t, blend_quad(first + j).xyz, 1.0);
    }
    return camber_curve_point(sum, false);
}

// A cell is sampled as a square whose side v = 1 has collapsed to its third corner.
CellPoint point_in_square(uint cell, vec2 u, vec2 v) {
    precise vec3 l = vec3(u * v.x, v.y);
    return cell_point(cell, l);
}

// Place k of n in the square of a cell, if that lies on the boundary of the patch; otherwise `position`.
vec3 snap_to_seam(CellPoint at, uvec2 k, uvec2 n, vec3 position) {
    bvec3 is_corner = equal(at.l, vec3(1.0));
    bool at_corner = any(is_corner);
    uint node = at_corner       ? (is_corner.x ? at.corners.x : is_corner.y ? at.corners.y : at.corners.z)
                : at.l.z == 0.0 ? at.middles.x
                : at.l.x == 0.0 ? at.middles.y
                                : at.middles.z;
    uvec2 place = blend_record(FIRST_NODE + node).zw;
    if (place.x == no_side || all(greaterThan(at.l, vec3(0.0)))) {
        return position;
    }
    Ribbon ribbon = ribbon_of(place.x);
    uvec2 along = at.l.z == 0.0 ? uvec2(k.x, n.x) : uvec2(at.l.x == 0.0 ? k.y : n.y - k.y, n.y);
    along = at_corner ? uvec2(0u, 1u) : uvec2(ribbon.backward ? along.y - along.x : along.x, along.y);
    return seam_point(place.x, place.y / 2u * along.y + along.x, ribbon.edge_count * along.y);
}

#endif
