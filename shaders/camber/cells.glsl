// The domain of a multi-sided patch, and the parameters of its sides. engine/src/vulkan/model/blend_packing.cpp
// lays out the data.
#ifndef CAMBER_CELLS_GLSL
#define CAMBER_CELLS_GLSL

#include "bindings.glsl"

layout(set = 0, binding = 4, std430) readonly buffer BlendRecords { uvec4 blend_records[]; };
layout(set = 0, binding = 4, std430) readonly buffer BlendQuads { vec4 blend_quads[]; };
layout(set = 0, binding = 4, std430) readonly buffer BlendWords { uint blend_words[]; };

uvec4 blend_record(uint k) {
    return blend_records[batch.blend_start + k];
}

vec4 blend_quad(uint k) {
    return blend_quads[batch.blend_start + k];
}

uint blend_word(uint k) {
    return blend_words[4u * batch.blend_start + k];
}

#define SIDE_COUNT blend_record(0u).x
#define FIRST_NODE blend_record(1u).x
#define FIRST_CELL blend_record(1u).y
#define FIRST_PARAMETER blend_record(1u).z
#define FIRST_BUCKET blend_record(1u).w

const uint no_side = 0xFFFFFFFFu;

// A point of a cell, with all that interpolation needs.
struct CellPoint {
    uint cell;
    vec3 l;  // barycentric
    uvec3 corners;
    uvec3 middles;
    vec2 uv;
};

// On an edge, the sums here and below have two terms that are not zero, so neighbours get the same bits.
CellPoint cell_point(uint cell, vec3 l) {
    uvec3 corners = blend_record(FIRST_CELL + 2u * cell).xyz;
    precise vec2 uv = l.x * blend_quad(FIRST_NODE + corners.x).xy + l.y * blend_quad(FIRST_NODE + corners.y).xy +
                      l.z * blend_quad(FIRST_NODE + corners.z).xy;
    return CellPoint(cell, l, corners, blend_record(FIRST_CELL + 2u * cell + 1u).xyz, uv);
}

vec3 barycentric(uint cell, vec2 uv) {
    uvec3 corners = blend_record(FIRST_CELL + 2u * cell).xyz;
    vec2 a = blend_quad(FIRST_NODE + corners.x).xy;
    vec2 l = inverse(mat2(blend_quad(FIRST_NODE + corners.y).xy - a, blend_quad(FIRST_NODE + corners.z).xy - a)) * (uv - a);
    return vec3(1.0 - l.x - l.y, l);
}

CellPoint locate(vec2 uv) {
    vec4 square = blend_quad(2u);
    uvec2 lines = uvec2(clamp((uv - square.xy) / square.z * 32.0, 0.0, 31.0));
    uint bucket = FIRST_BUCKET + 32u * lines.x + lines.y;
    uint best = 0u;
    float deepest = -1e30;
    for (uint k = blend_word(bucket), end = blend_word(bucket + 1u); k < end; ++k) {
        uint cell = blend_word(FIRST_BUCKET + 32u * 32u + 1u + k);
        vec3 l = barycentric(cell, uv);
        float depth = min(l.x, min(l.y, l.z));
        best = depth > deepest ? cell : best;
        deepest = max(depth, deepest);
    }
    vec3 l = max(barycentric(best, uv), 0.0);
    return cell_point(best, l / (l.x + l.y + l.z));
}

// A function on the domain is its value and its gradient, in a vec3.
vec3 times(vec3 a, vec3 b) {
    return vec3(a.x * b.x, a.yz * b.x + a.x * b.yz);
}

vec3 over(vec3 a, vec3 b) {
    float value = a.x / (b.x + 1e-30);
    return vec3(value, (a.yz - value * b.yz) / (b.x + 1e-12));
}

const uint parameter_s = 0u, parameter_h = 1u;

vec3 polygon_distance(vec2 uv, uint side) {
    vec3 line = blend_quad(FIRST_PARAMETER + side % SIDE_COUNT).xyz;
    return vec3(max(line.x + dot(line.yz, uv), 0.0), line.yz);
}

// h = 1 - L[i-1] - L[i] in Wachspress coordinates, and s = D[i-1] / (D[i-1] + D[i+1]) in distances to the sides.
vec3 polygon_parameter(vec2 uv, uint side, uint which) {
    uint n = SIDE_COUNT;
    vec3 before = polygon_distance(uv, side + n - 1u);
    vec3 after = polygon_distance(uv, side + 1u);
    if (which == parameter_s) {
        return over(before, before + after);
    }
    // Over the other sides: the product of all distances, and the sum of the products that leave out two neighbours.
    vec3 product = vec3(1.0, 0.0, 0.0);
    vec3 last = after;
    vec3 others = vec3(0.0);
    for (uint j = 2u; j < n; ++j) {
        vec3 next = polygon_distance(uv, side + j);
        others = times(others, next) + product;
        product = times(product, last);
        last = next;
    }
    vec3 middle = vec3(1.0, 0.0, 0.0);
    for (uint j = 2u; j + 1u < n; ++j) {
        middle = times(middle, polygon_distance(uv, side + j));
    }
    others = times(others, polygon_distance(uv, side));
    return over(others, others + times(middle, before + after));
}

// s or h of a side. Around a periodic hole, s is continued from the middle of the nearest edge.
vec3 side_parameter(CellPoint at, uint side, uint which, bool periodic) {
    vec3 sum;
    if (family == family_classic) {
        sum = polygon_parameter(at.uv, side, which);
    } else {
        uvec3 corners = FIRST_PARAMETER + 2u * (at.corners * SIDE_COUNT + side) + which;
        uvec3 middles = FIRST_PARAMETER + 2u * (at.middles * SIDE_COUNT + side) + which;
        mat3 c = mat3(blend_quad(corners.x).xyz, blend_quad(corners.y).xyz, blend_quad(corners.z).xyz);
        mat3 m = mat3(blend_quad(middles.x).xyz, blend_quad(middles.y).xyz, blend_quad(middles.z).xyz);
        vec3 l = at.l;
        float reference = l.z <= min(l.x, l.y) ? m[0].x : l.x <= l.y ? m[1].x : m[2].x;
        for (int k = 0; k < 3; ++k) {
            c[k].x -= periodic ? round(c[k].x - reference) : 0.0;
            m[k].x -= periodic ? round(m[k].x - reference) : 0.0;
        }
        precise vec3 wc = l * (2.0 * l - 1.0);
        precise vec3 wm = 4.0 * (l * l.yzx);
        precise vec3 exact = (wc.x * c[0] + wc.y * c[1] + wc.z * c[2]) + (wm.x * m[0] + wm.y * m[1] + wm.z * m[2]);
        sum = vec3(periodic ? fract(exact.x) : exact.x, exact.yz);
    }
    return vec3(clamp(sum.x, 0.0, 1.0), sum.yz);
}

#endif
