// How the interval from 0 to 1 is cut into segments. engine/src/geometry/internal/division.hpp explains it.
// A level here is counted in sixteenths.
#ifndef CAMBER_DIVISION_GLSL
#define CAMBER_DIVISION_GLSL

const uint level_unit = 16u;
const uint fractional_bit = 0x8000u;  // of a level in 16 bits, which without it is a whole number

uvec2 segments_of(uvec2 levels) {
    return mix(2u * (levels / (2u * level_unit) + 1u), levels / level_unit, equal(levels % level_unit, uvec2(0u)));
}

// The least fractional levels that are not below `wanted`. Those too high for 15 bits go up to an even whole number.
uvec2 fractional_levels(vec2 wanted) {
    uvec2 levels = uvec2(ceil(wanted * float(level_unit)));
    levels += uvec2(equal(levels % (2u * level_unit), uvec2(level_unit)));
    return mix(levels, segments_of(levels) * level_unit, greaterThanEqual(levels, uvec2(fractional_bit)));
}

uint pack_levels(uvec2 levels) {
    uvec2 halves = mix(levels | fractional_bit, levels / level_unit, equal(levels % level_unit, uvec2(0u)));
    return halves.x | halves.y << 16;
}

uvec2 unpack_levels(uint word) {
    uvec2 halves = uvec2(word & 0xFFFFu, word >> 16);
    return mix(halves - fractional_bit, halves * level_unit, lessThan(halves, uvec2(fractional_bit)));
}

// A point of the unit square: k / n.
struct Place {
    uvec2 k;
    uvec2 n;
};

Place place_of(uvec2 levels, uvec2 point) {
    uvec2 rest = segments_of(levels) - point;
    uvec2 from_end = min(2u * level_unit * min(point, rest), levels);
    return Place(mix(from_end, 2u * levels - from_end, lessThan(rest, point)), 2u * levels);
}

// Two divisions are walked together. This is how many of the first `steps` that of levels.x takes.
uint steps_of_first(uvec2 levels, uint steps) {
    uvec2 counts = segments_of(levels);
    uint from_end = min(steps, counts.x + counts.y - steps);
    uint both = levels.x + levels.y;
    uvec2 middle = (counts + 1u) / 2u;
    uint taken = clamp((from_end * levels.x + both / 2u) / both, from_end - min(from_end, middle.y), middle.x);
    return from_end == steps ? taken : counts.x - taken;
}

#endif
