// Anything but plain grids is drawn as tiles that the device lists for itself.
// An item is one record of one instance. Its pattern is that of engine/src/geometry/internal/pattern.hpp: a grid, and
// where a seam needs more segments, four strips around it. A tile is part of one of those, of at most 64 x 64 cells.
#ifndef CAMBER_TILES_GLSL
#define CAMBER_TILES_GLSL

#include "../shared/plan.h"
#include "bindings.glsl"
#include "division.glsl"

#ifndef TILE_ACCESS
#define TILE_ACCESS readonly
#endif

// By item: the inner levels, those of the sides, and the visible rectangle in 256ths. Zero if it is culled.
// A ranged side has level 0.
layout(set = 0, binding = 6, std430) TILE_ACCESS buffer Patterns { uvec4 patterns[]; };
// The item; the kind and place of the tile; its first vertex; its first triangle.
layout(set = 0, binding = 7, std430) TILE_ACCESS buffer Tiles { uvec4 tiles[]; };

layout(set = 0, binding = 8, std430) TILE_ACCESS buffer Plan {
    CAMBER_PLAN_HEADER
    RunPlan runs[];
};

const uint kind_grid = 4u;  // the kinds below it are the sides
const uint whole_rectangle = 0xFFFF0000u;
// In place of the rectangle: the grid is all drawn, and it leans to meet its sides, so it has no strips.
const uint camber_fitted_grid = 0x0000FFFFu;

struct Pattern {
    uvec2 levels;
    uvec2 inner;  // their segments
    uvec4 sides;  // levels
    bool has_strips;
    uvec2 begin;  // the cells of the grid that are drawn
    uvec2 end;
};

Pattern unpack_pattern(uvec4 words) {
    Pattern p;
    p.levels = unpack_levels(words.x);
    p.inner = segments_of(p.levels);
    p.sides = uvec4(unpack_levels(words.y), unpack_levels(words.z));
    bool fitted = words.w == camber_fitted_grid;
    p.has_strips = p.sides != p.levels.xyxy && !fitted;
    uvec4 rectangle = (uvec4(max(p.inner.x, p.inner.y) > tile_size && !fitted ? words.w : whole_rectangle) >> uvec4(0, 8, 16, 24)) & 255u;
    uint margin = uint(p.has_strips);
    uvec4 hidden = max(uvec4(rectangle.xy, 255u - rectangle.zw) * p.levels.xyxy / (256u * level_unit), margin);
    p.begin = hidden.xy;
    p.end = max(p.begin, p.inner - hidden.zw);
    return p;
}

uvec4 camber_strip_lengths(Pattern p) {
    uvec4 lengths = uvec4(segments_of(p.sides.xy), segments_of(p.sides.zw)) + p.inner.xyxy - 2u;
    return lengths * uvec4(notEqual(p.sides, uvec4(0u))) * uint(p.has_strips);
}

uint strip_length(Pattern p, uint side) {
    return camber_strip_lengths(p)[side];
}

struct Tile {
    uint kind;
    uvec2 begin;
    uvec2 size;
};

Tile unpack_tile(Pattern p, uint word) {
    uint kind = word & 7u;
    uvec2 begin = uvec2(word >> 3 & 0x1FFFu, word >> 16) * tile_size + (kind == kind_grid ? p.begin : uvec2(0u));
    uvec2 end = kind == kind_grid ? p.end : uvec2(strip_length(p, kind & 3u), 1u);
    return Tile(kind, begin, min(end - begin, tile_size));
}

// Each line of a fitted grid runs straight between the nearest points of two opposite sides.
Place camber_fitted_place(Pattern p, uvec2 at) {
    uvec4 n = p.sides / level_unit;
    uvec4 ends = uvec4((vec4(at.xyxy * n + p.inner.xyxy / 2u) + 0.5) / vec4(p.inner.xyxy));
    uvec2 near = ends.xw, far = ends.zy, near_n = n.xw, far_n = n.zy;
    bvec2 at_near = equal(at.yx, uvec2(0u)), at_far = equal(at.yx, p.inner.yx);
    uvec2 k = near * far_n * (p.inner.yx - at.yx) + far * near_n * at.yx;
    return Place(mix(mix(k, near, at_near), far, at_far), mix(mix(near_n * far_n * p.inner.yx, near_n, at_near), far_n, at_far));
}

// A strip is a ladder in which each step moves one end of the rung. Half of its triangles have no area, so the
// tessellator's choice of diagonals changes nothing.
Place tile_place(Pattern p, Tile tile, uvec2 at) {
    if (tile.kind == kind_grid) {
        bool leans = !p.has_strips && p.sides != p.levels.xyxy;
        return leans ? camber_fitted_place(p, tile.begin + at) : place_of(p.levels, tile.begin + at);
    }
    uint side = tile.kind;
    uvec2 n = (side & 1u) == 0u ? p.inner : p.inner.yx;
    uvec2 levels = (side & 1u) == 0u ? p.levels : p.levels.yx;
    uint step = tile.begin.x + at.x + 1u;
    uint line = clamp(steps_of_first(uvec2(levels.x, p.sides[side]), step), 1u, n.x - 1u);
    bool at_one = side == side_u1 || side == side_v1;
    bool on_side = (at.y == 0u) == (side < 2u);
    Place place = place_of(on_side ? uvec2(p.sides[side], level_unit) : levels,
                           on_side ? uvec2(step - line, at_one) : uvec2(line, at_one ? n.y - 1u : 1u));
    return (side & 1u) == 0u ? place : Place(place.k.yx, place.n.yx);
}

#endif
