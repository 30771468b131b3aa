// A listed tile, as the evaluate stage sees it: in the tessellation shaders and in compute alike.
#include "../camber/surface.glsl"
#include "segment_strip.glsl"
#include "relief.glsl"

struct OpenTile {
    uint record;
    uint nudges;
    uvec4 pattern;
    Tile tile;
    uvec2 segment;  // its use and its level, if it lies along one
};

// Sets `instance`.
OpenTile open_tile(uvec4 words) {
    instance = instanced ? words.x / batch.record_count : 0u;
    uint record = words.x - instance * batch.record_count;
    OpenTile open = OpenTile(record, 0u, patterns[words.x], Tile(0u, uvec2(0u), uvec2(0u)), uvec2(0u));
    open.nudges = camber_bounds[camber_bounds_place(record)].nudges;
    Pattern pattern = unpack_pattern(open.pattern);
    open.tile = unpack_tile(pattern, words.y);
    if (ranged && open.tile.kind == kind_segment) {
        uint use = uses_of(record).x + (words.y >> use_shift);
        open.segment = uvec2(use, agreed_level(use, chosen_coarsening()));
        uint begin = (words.y % (1u << use_shift) >> 3) * tile_size;
        uint steps = strip_length(segment_strip(pattern, use, open.segment.y));
        open.tile = Tile(kind_segment, uvec2(begin, 0u), uvec2(min(steps - begin, tile_size), 1u));
    }
    return open;
}

bool is_on_segment(OpenTile open, uvec2 at) {
    return ranged && open.tile.kind == kind_segment && (at.y == 0u) == (segment_uses[open.segment.x].side < 2u);
}

// Along a segment, the place is that within the segment.
Place place_in_tile(OpenTile open, uvec2 at) {
    Pattern p = unpack_pattern(open.pattern);
    if (!ranged || open.tile.kind != kind_segment) {
        return tile_place(p, open.tile, at);
    }
    SegmentStrip strip = segment_strip(p, open.segment.x, open.segment.y);
    uvec2 ends = rung(strip, open.tile.begin.x + at.x);
    bool along_u = (strip.use.side & 1u) == 0u;
    bool at_one = strip.use.side == side_u1 || strip.use.side == side_v1;
    Place place = is_on_segment(open, at) ? Place(uvec2(ends.x, at_one), uvec2(strip.level, 1u))
                                          : place_of(along_u ? p.levels : p.levels.yx, uvec2(ends.y, at_one ? (along_u ? p.inner.y : p.inner.x) - 1u : 1u));
    return along_u ? place : Place(place.k.yx, place.n.yx);
}

// `t` runs with the side. The ends are exactly the corners of the nets.
vec3 segment_point(SegmentUse use, vec2 t) {
    t = use.reversed != 0u ? t.yx : t;
    CamberCurve curve = camber_empty_curve;
    for (uint k = 0u; k <= use.degree; ++k) {
        uint at = use.first_point + k;
        camber_add_curve_point(curve, use.degree, k, t, bezier_point(at), use.weights == 0u ? 1.0 : bezier_points[3u * bezier_place(at + use.weights)]);
    }
    vec3 end = bezier_point(use.first_point + (t.y == 0.0 ? 0u : use.degree));
    return mix(camber_curve_point(curve, use.weights != 0u), end, bvec3(t.x == 0.0 || t.y == 0.0));
}

Derivatives tile_derivatives;  // at the last vertex

// Its uv is that of the piece.
SurfaceVertex vertex_in_tile(OpenTile open, NetShape net, Place place, bool on_segment) {
    vec2 u = exact_parameter(place.k.x, place.n.x);
    vec2 v = exact_parameter(place.k.y, place.n.y);
    vec3 on_curve = vec3(0.0);
    OnEdge on = displaced ? edge_under(open.record, net, u, v) : OnEdge(0u, u);
    if (on_segment) {
        SegmentUse use = segment_uses[open.segment.x];
        bool along_u = (use.side & 1u) == 0u;
        vec2 t = along_u ? u : v;
        on_curve = segment_point(use, t);
        on = OnEdge(use.edge, use.reversed != 0u ? t.yx : t);
        precise float on_side = t.x == 0.0 ? use.to : use.from + t.y * (use.to - use.from);
        u = along_u ? parameter(on_side) : u;
        v = along_u ? v : parameter(on_side);
    }
    uint nudge = camber_nudge_at(open.nudges, u, v);
    CamberJet jet = camber_nudged_jet(net, u, v, nudge);
    SurfaceVertex vertex = camber_vertex_of(net, jet, u, v);
    vertex.position = on_segment ? on_curve : vertex.position;
    if (displaced) {
        vertex = displaced_vertex(vertex, jet.d, nudge != 0u, open.record, on, u, v);
    }
    tile_derivatives = jet.d;
    return camber_placed(vertex);
}
