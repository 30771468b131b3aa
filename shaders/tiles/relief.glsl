// Displaces a vertex. engine/src/geometry/displacement/displace.cpp is the same for the CPU.
// All that decides the position of a vertex on an edge belongs to that edge, and is `precise`.
#include "relief_tables.glsl"

vec2 map_tile(vec2 uv) {
    precise vec2 tile = floor(uv - 1e-3 * sign(uv - 0.5));
    return tile;
}

float texel_at(ReliefHeader header, vec2 place) {
    uint k = uint(place.y) * header.map_size.x + uint(place.x);
    return float(relief_quads[header.map + k / 8u][k / 2u % 4u] >> 16u * (k & 1u) & 0xFFFFu);
}

// It is filtered here, since samplers round their weights.
float height_in_tile(vec2 uv, vec2 tile) {
    ReliefHeader header = relief_header();
    if (header.map_size.x == 0u) {
        return 1.0;
    }
    vec2 size = vec2(header.map_size);
    precise vec2 place = clamp(vec2(uv.x - tile.x, 1.0 - (uv.y - tile.y)) * size - 0.5, vec2(0.0), size - 1.0);
    vec2 low = floor(place), high = ceil(place);
    vec2 left = vec2(texel_at(header, low), texel_at(header, vec2(low.x, high.y)));
    vec2 right = vec2(texel_at(header, vec2(high.x, low.y)), texel_at(header, high));
    precise vec2 rows = left + (place.x - low.x) * (right - left);
    precise float height = (rows.x + (place.y - low.y) * (rows.y - rows.x)) * (1.0 / 65535.0);
    return height;
}

float camber_height_map(vec2 uv) {
    return height_in_tile(uv, map_tile(uv));
}

#ifdef CAMBER_HEIGHT_FUNCTION
#include "camber_height.glsl"
#define HEIGHT(position, uv, tile) clamp(camber_height(position, uv), 0.0, 1.0)
#else
#define HEIGHT(position, uv, tile) height_in_tile(uv, tile)
#endif

struct RimPoint {
    vec3 direction;
    vec2 uv;
};

RimPoint unit_rim_point(vec3 sum, vec2 uv) {
    precise float squared = sum.x * sum.x + sum.y * sum.y + sum.z * sum.z;
    precise vec3 direction = sum * inversesqrt(max(squared, 1e-4 * rim_unit * rim_unit));
    return RimPoint(direction, uv);
}

RimPoint corner_point(ReliefHeader header, uint corner) {
    return unit_rim_point(vec3(ivec3(relief_quads[corner_sum(header, corner)].xyz)), uintBitsToFloat(relief_quads[header.corners + corner].xy));
}

// `t` runs with the edge.
RimPoint edge_point(ReliefHeader header, uint edge, vec2 t) {
    precise vec3 sum = vec3(0.0);
    // Lagrange's polynomial. Each factor is a constant times a difference.
    [[dont_unroll]] for (uint k = 0u; k < rim_samples; ++k) {
        precise float above = 1.0, below = 1.0;
        [[dont_unroll]] for (uint m = 1u; m < rim_samples; ++m) {
            above *= t.y - rim_nodes[(k + m) % rim_samples];
            below *= rim_nodes[k] - rim_nodes[(k + m) % rim_samples];
        }
        sum += above / below * vec3(ivec3(relief_quads[edge_sum(header, edge, k)].xyz));
    }
    vec4 a = uintBitsToFloat(relief_quads[header.edges + relief_edge_size * edge]);
    vec4 b = uintBitsToFloat(relief_quads[header.edges + relief_edge_size * edge + 1u]);
    precise vec2 uv = t.x * t.x * (t.x * a.xy + 3.0 * t.y * a.zw) + t.y * t.y * (3.0 * t.x * b.xy + t.y * b.zw);
    return unit_rim_point(sum, uv);
}

// The edge that a vertex lies on, and its place in the direction of that.
struct OnEdge {
    uint edge;
    vec2 t;
};

// Of a place on the border of a piece.
OnEdge edge_under(uint record, NetShape net, vec2 u, vec2 v) {
    bool along_u = v.x == 0.0 || v.y == 0.0;
    uint side = along_u ? (v.y == 0.0 ? side_v0 : side_v1) : (u.y == 0.0 ? side_u0 : side_u1);
    vec2 t = along_u ? u : v;
    return OnEdge(relief_of(record, 0u)[side], has_side(net.reversed_sides, side) ? t.yx : t);
}

RimPoint rim_point(uint record, OnEdge on, vec2 u, vec2 v) {
    ReliefHeader header = relief_header();
    if (on.edge < ranged_edge && on.t.x != 0.0 && on.t.y != 0.0) {
        return edge_point(header, on.edge, on.t);
    }
    return corner_point(header, on.edge < ranged_edge ? relief_quads[header.edges + relief_edge_size * on.edge + 2u][uint(on.t.x == 0.0)]
                                                      : relief_of(record, 1u)[2u * uint(u.y > 0.5) + uint(v.y > 0.5)]);
}

// That of S + a N, given a and its derivatives. Where the surface folds, it stays.
vec3 turned_normal(Derivatives d, vec3 normal, vec3 a) {
    float share = a.x / max(length(cross(d.u, d.v)), 1e-30);
    vec3 u = d.u + share * (cross(d.uu, d.v) + cross(d.u, d.uv));
    vec3 v = d.v + share * (cross(d.uv, d.v) + cross(d.u, d.vv));
    float up = dot(normal, cross(u, v));
    return up > 1e-30 ? normalize(normal - cross(a.y * v - a.z * u, normal) / up) : normal;
}

// `on` counts only if the place is on the border.
SurfaceVertex displaced_vertex(SurfaceVertex vertex, Derivatives d, bool is_singular, uint record, OnEdge on, vec2 u, vec2 v) {
    float sign = uintBitsToFloat(relief_of(record, 2u).w);
    vec2 step = uintBitsToFloat(relief_of(record, 3u).xy);
    mat3x2 jet = camber_uv_jet(record, vertex.uv);
    RimPoint own = RimPoint(sign * vertex.normal, jet[0]);
    if (u.x == 0.0 || u.y == 0.0 || v.x == 0.0 || v.y == 0.0) {
        own = rim_point(record, on, u, v);
    }
    // Four for the slopes, and last the height itself.
    vec4 around = vec4(0.0);
    float height = 0.0;
    [[dont_unroll]] for (uint k = 0u; k < 5u; ++k) {
        vec2 move = vec2(k < 2u, k >= 2u) * step * ((k & 1u) == 0u ? 1.0 : -1.0);
        bvec3 is_own = bvec3(k == 4u);
        around = vec4(around.yzw, height);
        height = HEIGHT(mix(vertex.position + move.x * d.u + move.y * d.v, vertex.position, is_own),
                        mix(jet * vec3(1.0, move), own.uv, is_own.xy), map_tile(is_own.x ? own.uv : jet[0]));
    }
    precise vec3 position = vertex.position + frame.reach * height * own.direction;
    vec3 a = sign * frame.reach * vec3(height, (around.xz - around.yw) / (2.0 * step));
    return SurfaceVertex(position, is_singular ? vertex.normal : turned_normal(d, vertex.normal, a), vertex.uv);
}
