// The levels that keep a net within an error. engine/src/geometry/tessellation/error_bound.cpp explains the bound.
#include "shape_record.glsl"

// From the net to the space in which the error is measured.
mat4 measuring_matrix() {
    mat4 placing = instanced ? transpose(mat4(instances[camber_placing()].rows)) : mat4(1.0);
    return frame.density == density_pixels ? frame.view_from_local * placing : placing;
}

// No direction grows by more than this. For a rotation times a scale along each axis, some direction does.
float largest_stretch(mat3 m) {
    mat3 gram = transpose(m) * m;
    vec3 sums = abs(gram[0]) + abs(gram[1]) + abs(gram[2]);
    return sqrt(max(sums.x, max(sums.y, sums.z)));
}

bool is_fractional() {
    return frame.spacing == spacing_fractional;
}

float level_for(float n) {
    return is_fractional() ? max(n, 2.0) : max(ceil(n), 1.0);
}

// Two sets of terms (a, c, b), each of which asks that a / u^2 + 2 c / (u v) + b / v^2 be at most 1.
struct Limits {
    vec2 a, c, b;
    float least;
};

float highest(Limits limits, vec2 needs) {
    return level_for(max(limits.least, max(needs.x, needs.y)));
}

vec2 fewest_given(float other, vec2 own_term, vec2 twist, vec2 other_term) {
    vec2 left = max(1.0 - other_term / (other * other), 1e-6);
    return (twist / other + sqrt(twist * twist / (other * other) + left * own_term)) / left;
}

// The fewest cells within the limits; and the share by which they may be wider, so that their grid can be fitted.
vec3 fewest_cells(Limits t, bool equal_levels) {
    t = Limits(min(t.a, 1e12), min(t.c, 1e12), min(t.b, 1e12), t.least);
    vec3 most = vec3(max(t.a.x, t.a.y), max(t.c.x, t.c.y), max(t.b.x, t.b.y));
    float ratio = sqrt((most.z + 0.01 * most.y + 0.01) / (most.x + 0.01 * most.y + 0.01));
    vec2 at_ratio = sqrt((t.a * ratio + 2.0 * t.c) * ratio + t.b);
    float rows = max(at_ratio.x, at_ratio.y) * min(1.0 / ratio, 1.0);
    float spare = frame.fits_grids == 0u || is_fractional() || equal_levels ? 0.0 : 0.5 / max(rows, 8.0);
    float growth = (1.0 + spare) * (1.0 + spare);
    t = Limits(growth * t.a, growth * t.c, growth * t.b, t.least);
    float both = highest(t, sqrt(t.a + 2.0 * t.c + t.b));
    float u = highest(t, fewest_given(highest(t, (1.001 + spare) * at_ratio), t.a, t.c, t.b));
    return vec3(equal_levels || both <= level_for(1.0) ? vec2(both) : vec2(u, highest(t, fewest_given(u, t.b, t.c, t.a))), spare);
}

struct Levels {
    vec3 parametric;
    vec3 best;
};

// The first round finds the parametric levels, and two more those of the shape. `allowed` is in the units of the net.
Levels levels_within(vec3 terms, bool of_shape, ShapeBound bound, float allowed, bool equal_levels) {
    Limits limits = Limits(terms.xx / allowed, terms.yy / allowed, terms.zz / allowed, 0.0);
    vec2 drift = bound.drift * inversesqrt(allowed);
    vec3 parametric = vec3(0.0), shape;
    [[dont_unroll]] for (int round = 0; round < (of_shape ? 3 : 1); ++round) {
        shape = fewest_cells(limits, equal_levels);
        parametric = round == 0 ? shape : parametric;
        float weight = min(1.0 / 6.0 + (round == 0 ? 0.0 : dot(drift, 1.0 / (shape.xy * shape.xy)) / 16.0), 0.35);
        vec4 t = bound.heights / allowed + weight * drift.xyxy;
        limits = Limits(t.xz, vec2(0.0), t.yw, bound.least_level);
    }
    shape.xy = bound.flatness <= allowed ? vec2(level_for(1.0)) : shape.xy;
    float saving = 1.0 - shape.x * shape.y / (parametric.x * parametric.y);
    vec2 shares = is_fractional() ? clamp(1.0 + vec2(2.0, -2.0) * saving, 0.0, 1.0) : vec2(saving > 0.0, saving <= 0.0);
    return Levels(parametric, of_shape ? max(shares.x * shape, shares.y * parametric) : parametric);
}
