// The highest level that any piece asks of each edge of each instance, and how the budget lowers all levels.
#include "../camber/tiles.glsl"

layout(set = 0, binding = 8, std430) TILE_ACCESS buffer PlanWords { uint plan_words[]; };

#define EDGE_LEVEL(edge) plan_words[frame.first_edge_level + instance * frame.slot_count + (edge)]

// What the levels are multiplied by at each degree of coarsening, in 4096ths.
uint level_scale(uint coarsening) {
    uint left = 15u - coarsening;
    return (left * left * left * 4096u + 3374u) / 3375u;
}

uint chosen_coarsening() {
    return uint(findLSB(~too_large | 0x8000u));
}

// Levels that are lowered at all become whole.
uvec4 coarsened(uvec4 levels, uint coarsening) {
    uvec4 lowered = (levels * level_scale(coarsening) + 4096u * level_unit - 1u) / (4096u * level_unit) * level_unit;
    return max(coarsening == 0u ? levels : lowered, level_unit);
}
