// Where a piece lies on a patch that has several. Only a pipeline with camber_has_origins has such pieces.
#ifndef CAMBER_ORIGINS_GLSL
#define CAMBER_ORIGINS_GLSL

#include "patch.glsl"

layout(set = 0, binding = 4, std430) readonly buffer CamberOriginWords { uvec4 camber_origin_words[]; };
layout(set = 0, binding = 4, std430) readonly buffer CamberOriginQuads { vec4 camber_origin_quads[]; };

uint camber_origin(uint record) {
    return camber_blend_start + camber_origin_size * record;
}

// Its patch, and the first record and the number of that one's pieces.
uvec3 camber_patch_of(uint record) {
    return camber_origin_words[camber_origin(record)].xyz;
}

// A shader that already holds the attribute net defines CAMBER_ATTRIBUTE first.
#define CAMBER_STORED_ATTRIBUTE(record, k) camber_origin_quads[camber_origin(record) + camber_origin_net + (k)].xyz
#ifndef CAMBER_ATTRIBUTE
#define CAMBER_ATTRIBUTE(record, k) CAMBER_STORED_ATTRIBUTE(record, k)
#endif

// The patch's u, its v and its weight deficiency.
struct CamberAttributes {
    vec3 value;
    Derivatives d;
};

CamberAttributes camber_attributes(uint record, vec2 uv) {
    vec3 along_u[16] = bernstein_jets(3u, parameter(uv.x));
    vec3 along_v[16] = bernstein_jets(3u, parameter(uv.y));
    // Differences keep the digits of a small piece's derivatives.
    vec3 origin = CAMBER_ATTRIBUTE(record, 0u);
    mat3 value = mat3(0.0), slope = value, bend = value;
    [[unroll]] for (uint i = 0u; i < 4u; ++i) {
        mat3 row = mat3(0.0);
        [[unroll]] for (uint j = 0u; j < 4u; ++j) {
            row += outerProduct(CAMBER_ATTRIBUTE(record, 4u * i + j) - origin, along_v[j]);
        }
        value += along_u[i].x * row;
        slope += along_u[i].y * row;
        bend += along_u[i].z * row;
    }
    return CamberAttributes(origin + value[0], Derivatives(slope[0], value[1], bend[0], slope[1], value[2]));
}

// From the piece's parameters to the patch's, by the chain rule.
Derivatives camber_by_patch(Derivatives s, Derivatives map) {
    mat2 back = inverse(mat2(map.u.xy, map.v.xy));
    mat2x3 first = mat2x3(s.u, s.v) * back;
    mat3 second = mat3(s.uu, s.uv, s.vv) - first * mat3x2(map.uu.xy, map.uv.xy, map.vv.xy);
    vec2 a = back[0], b = back[1];
    return Derivatives(first[0], first[1], second * vec3(a.x * a.x, 2.0 * a.x * a.y, a.y * a.y),
                       second * vec3(a.x * b.x, a.x * b.y + a.y * b.x, a.y * b.y),
                       second * vec3(b.x * b.x, 2.0 * b.x * b.y, b.y * b.y));
}

// Of a piece of a cage: the texture coordinates, and their derivatives by the piece's u and v.
mat3x2 camber_texture_jet(uint record, vec2 uv) {
    vec3 along_u[16] = bernstein_jets(3u, parameter(uv.x));
    vec3 along_v[16] = bernstein_jets(3u, parameter(uv.y));
    mat3x2 sum = mat3x2(0.0);
    [[unroll]] for (uint k = 0u; k < 16u; ++k) {
        sum += outerProduct(camber_origin_quads[camber_origin(record) + camber_origin_net + k].zw,
                            along_u[k / 4u].xyx * along_v[k % 4u].xxy);
    }
    return sum;
}

// The same for a piece of any family: without coordinates of its own it has its patch's (u, v).
mat3x2 camber_uv_jet(uint record, vec2 uv) {
    if (is_multi_sided) {
        CamberAttributes at = camber_attributes(record, uv);
        return mat3x2(at.value.xy, at.d.u.xy, at.d.v.xy);
    }
    return family == camber_family_cage ? camber_texture_jet(record, uv) : mat3x2(uv, 1.0, 0.0, 0.0, 1.0);
}

// camber::Tangent, from the derivatives of the surface and of its texture coordinates.
vec4 camber_tangent_of(vec3 su, vec3 sv, mat3x2 jet, vec3 normal) {
    float side = determinant(mat2(jet[1], jet[2])) < 0.0 ? -1.0 : 1.0;
    vec3 across = cross(normal, side * (su * jet[2].y - sv * jet[1].y));
    across = dot(across, across) > 1e-35 ? across : cross(normal, abs(normal.x) < 0.9 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0));
    return vec4(normalize(cross(across, normal)), side);
}

struct CamberPiecePoint {
    uint record;
    vec2 uv;
    float miss;  // in the domain
};

// The place on the pieces of a patch that is nearest to a point of its domain. `sibling` is any of those pieces.
CamberPiecePoint camber_locate(uint sibling, vec2 target) {
    uvec2 records = camber_patch_of(sibling).yz;
    CamberPiecePoint best = CamberPiecePoint(sibling, vec2(0.5), 1e30);
    // A further round changes nothing. It must not: lavapipe runs it while other lanes go on.
    for (uint k = 0u; k < records.y; ++k) {
        uint record = records.x + min(k, records.y - 1u);
        vec4 box = camber_origin_quads[camber_origin(record) + camber_origin_box];
        if (distance(target, clamp(target, box.xy, box.zw)) < best.miss) {
            vec2 uv = vec2(0.5);
            [[dont_unroll]] for (int step = 0; step < 7; ++step) {
                CamberAttributes at = camber_attributes(record, uv);
                float miss = distance(at.value.xy, target);
                best = miss < best.miss ? CamberPiecePoint(record, uv, miss) : best;
                // Newton's step; but one that leaves the piece slides along its side.
                mat2 slopes = mat2(at.d.u.xy, at.d.v.xy);
                vec2 wanted = uv + inverse(slopes) * (target - at.value.xy);
                vec2 next = clamp(wanted, 0.0, 1.0);
                vec2 rest = (slopes * (wanted - next)) * slopes / vec2(dot(slopes[0], slopes[0]), dot(slopes[1], slopes[1]));
                uv = clamp(next + mix(vec2(0.0), rest, equal(wanted, next)), 0.0, 1.0);
            }
        }
    }
    return best;
}

#endif
