// The levels that keep a net within an error. engine/src/geometry/tessellation/error_bound.cpp explains the bound.

// From the net to the space in which the error is measured.
mat4 measuring_matrix() {
    mat4 placing = instanced ? transpose(mat4(instances[instance].rows)) : mat4(1.0);
    return frame.density == density_pixels ? frame.view_from_local * placing : placing;
}

// No direction grows by more than this. For a rotation times a scale along each axis, some direction does.
float largest_stretch(mat3 m) {
    mat3 gram = transpose(m) * m;
    vec3 sums = abs(gram[0]) + abs(gram[1]) + abs(gram[2]);
    return sqrt(max(sums.x, max(sums.y, sums.z)));
}

bool is_fractional() {
    return frame.spacing == spacing_fractional && !is_multi_sided;
}

float level_for(float n) {
    return is_fractional() ? max(n, 2.0) : max(ceil(n), 1.0);
}

float fewest_given(float other, float own_term, float twist, float other_term) {
    float left = max(1.0 - other_term / (other * other), 1e-6);
    return level_for((twist / other + sqrt(twist * twist / (other * other) + left * own_term)) / left);
}

// The fewest cells with a / u^2 + 2 c / (u v) + b / v^2 at most 1, where `terms` is (a, c, b).
vec2 fewest_cells(vec3 terms, bool equal_levels) {
    terms = min(terms, 1e12);
    float both = dot(terms, vec3(1.0, 2.0, 1.0));
    float ratio = sqrt((terms.z + 0.01 * terms.y + 0.01) / (terms.x + 0.01 * terms.y + 0.01));
    float u = fewest_given(level_for(1.001 * sqrt((terms.x * ratio + 2.0 * terms.y) * ratio + terms.z)), terms.x, terms.y, terms.z);
    return equal_levels || both <= 1.0 ? vec2(level_for(sqrt(both))) : vec2(u, fewest_given(u, terms.z, terms.y, terms.x));
}
