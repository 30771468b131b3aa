// A grid with smooth tension, and its slopes. All four arrays have `reach` extra lines on every side; a curve is one
// column, with none beside it.
#include "../camber/beta.glsl"

layout(set = 1, binding = 0, std430) readonly buffer Knots { float knots[]; };
layout(set = 1, binding = 1, std430) buffer SlopesU { float slopes_u[]; };
layout(set = 1, binding = 2, std430) buffer SlopesV { float slopes_v[]; };
layout(set = 1, binding = 3, std430) buffer SlopesUV { float slopes_uv[]; };

const uint reach = 13u;

uint side_margin() {
    return batch.grid_size.y > 1u ? reach : 0u;
}

uint padded_width() {
    return batch.grid_size.y + 2u * side_margin();
}

uint grid_place(uvec2 point) {
    return (point.x + reach) * padded_width() + point.y + side_margin();
}

// Each instance has its own slopes.
uint slope_place(uint place) {
    return instance * (batch.grid_size.x + 2u * reach) * padded_width() + place;
}
