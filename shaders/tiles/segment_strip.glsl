// The strip of triangles along one segment of a ranged side, as engine/src/geometry/internal/segment_strip.hpp has it.
#include "../shared/tables.glsl"
#include "edge_levels.glsl"

// A tile of such a strip has its number in the strip above its kind, and above that its use, counted within its piece.
const uint kind_segment = 5u;
const uint use_shift = 11u;

const uint strip_bits = 19u;

uint to_fixed_point(float t) {
    return uint(t * float(1u << strip_bits));
}

uint segment_level(SegmentUse use, uint cells) {
    uint span = max(to_fixed_point(use.to) - to_fixed_point(use.from), 2u) - 1u;
    return (cells * span + (1u << strip_bits) - 1u) >> strip_bits;
}

struct SegmentStrip {
    SegmentUse use;
    uint level;
    uint cells;
};

SegmentStrip segment_strip(Pattern p, uint number, uint level) {
    SegmentUse use = segment_uses[number];
    return SegmentStrip(use, level, (use.side & 1u) == 0u ? p.inner.x : p.inner.y);
}

uint agreed_level(uint number, uint coarsening) {
    return coarsened(uvec4(EDGE_LEVEL(segment_uses[number].edge)), coarsening).x / level_unit;
}

uint line_at(SegmentStrip strip, float t) {
    return clamp((strip.cells * to_fixed_point(t) + (1u << (strip_bits - 1u))) >> strip_bits, 1u, strip.cells - 1u);
}

uint strip_length(SegmentStrip strip) {
    return strip.level + line_at(strip, strip.use.to) - line_at(strip, strip.use.from);
}

// The place on the segment and the line of the grid after some steps.
uvec2 rung(SegmentStrip strip, uint steps) {
    uint sum = line_at(strip, strip.use.from) + steps;
    precise float spacing = (strip.use.to - strip.use.from) * float(strip.cells) / float(strip.level);
    precise float nearest = (strip.use.from * float(strip.cells) + float(sum) * spacing) / (1.0 + spacing) + 0.5;
    uint line = clamp(uint(nearest), sum - min(steps, strip.level), min(sum, line_at(strip, strip.use.to)));
    return uvec2(sum - line, line);
}
