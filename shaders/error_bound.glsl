// The levels that keep a net within an error. engine/src/geometry/levels/error_bound.cpp explains the bound.
const float margin_of_cells = 1.6;

// To the space in which the error is measured.
vec3 measured(vec3 point) {
    return frame.density == density_pixels ? (frame.view_from_local * vec4(placed(point), 1.0)).xyz : placed(point);
}

float measured_length(vec3 direction) {
    direction = placed_direction(direction);
    return length(frame.density == density_pixels ? mat3(frame.view_from_local) * direction : direction);
}

float least_weight(NetShape net) {
#define W(a, b) net_weight(net, a, b)
    float least = W(0u, 0u);
    vec2 sag = vec2(0.0);
    for (uint i = 0u; i <= degree_u; ++i) {
        for (uint j = 0u; j <= degree_v; ++j) {
            least = min(least, W(i, j));
            if (i + 2u <= degree_u) sag.x = max(sag.x, W(i + 2u, j) - 2.0 * W(i + 1u, j) + W(i, j));
            if (j + 2u <= degree_v) sag.y = max(sag.y, W(i, j + 2u) - 2.0 * W(i, j + 1u) + W(i, j));
        }
    }
    vec2 n = vec2(degree_u, degree_v);
    float corner = min(min(W(0u, 0u), W(degree_u, 0u)), min(W(0u, degree_v), W(degree_u, degree_v)));
    return max(least, corner - dot(sag, n * (n - 1.0)) / 8.0);
}

// Muu, Muv and Mvv, over 8.
vec3 bend_of(NetShape net) {
    vec3 low = net_point(net, 0u, 0u);
    vec3 high = low;
    for (uint i = 0u; i <= degree_u; ++i) {
        for (uint j = 0u; j <= degree_v; ++j) {
            low = min(low, net_point(net, i, j));
            high = max(high, net_point(net, i, j));
        }
    }
    vec3 center = 0.5 * (low + high);
    float radius = 0.0;
    for (uint k = 0u; family == family_rational && k < (degree_u + 1u) * (degree_v + 1u); ++k) {
        radius = max(radius, measured_length(net_point(net, k / (degree_v + 1u), k % (degree_v + 1u)) - center));
    }
#define P(a, b) (net_weight(net, i + a, j + b) * vec4(net_point(net, i + a, j + b) - center, 1.0))
#define KEEP_MOST(most, difference) { vec4 d = difference; most = max(most, measured_length(d.xyz) + radius * abs(d.w)); }
    // A cell's square is squeezed into a triangle. That twist is no error, since its triangles are flat in the domain.
    vec3 corners = net_point(net, degree_u, degree_v) - net_point(net, degree_u, 0u) - net_point(net, 0u, degree_v) + net_point(net, 0u, 0u);
    vec4 squeeze = vec4(is_multi_sided ? corners / 9.0 : vec3(0.0), 0.0);
    vec3 most = vec3(0.0);
    for (uint i = 0u; i <= degree_u; ++i) {
        for (uint j = 0u; j <= degree_v; ++j) {
            if (i + 2u <= degree_u) KEEP_MOST(most.x, P(2u, 0u) - 2.0 * P(1u, 0u) + P(0u, 0u))
            if (i < degree_u && j < degree_v) KEEP_MOST(most.y, P(1u, 1u) - P(1u, 0u) - P(0u, 1u) + P(0u, 0u) - squeeze)
            if (j + 2u <= degree_v) KEEP_MOST(most.z, P(0u, 2u) - 2.0 * P(0u, 1u) + P(0u, 0u))
        }
    }
    vec2 n = vec2(degree_u, degree_v);
    float lightest = family == family_rational ? least_weight(net) : 1.0;
    return most * n.xxy * (n.xyy - vec3(1.0, 0.0, 1.0)) / (8.0 * lightest) * (is_multi_sided ? margin_of_cells : 1.0);
}

bool is_fractional() {
    return frame.spacing == spacing_fractional && !is_multi_sided;
}

float level_for(float n) {
    return is_fractional() ? max(n, 2.0) : max(ceil(n), 1.0);
}

float fewest_given(float other, float own_bend, float twist, float other_bend) {
    float left = max(1.0 - other_bend / (other * other), 1e-6);
    return level_for((twist / other + sqrt(twist * twist / (other * other) + left * own_bend)) / left);
}

// The fewest cells with a / u^2 + 2 c / (u v) + b / v^2 at most 1, where `bend` is (a, c, b).
vec2 fewest_cells(vec3 bend, bool equal_levels) {
    bend = min(bend, 1e12);
    float both = dot(bend, vec3(1.0, 2.0, 1.0));
    float ratio = sqrt((bend.z + 0.01 * bend.y + 0.01) / (bend.x + 0.01 * bend.y + 0.01));
    float u = fewest_given(level_for(1.001 * sqrt((bend.x * ratio + 2.0 * bend.y) * ratio + bend.z)), bend.x, bend.y, bend.z);
    return equal_levels || both <= 1.0 ? vec2(level_for(sqrt(both))) : vec2(u, fewest_given(u, bend.z, bend.y, bend.x));
}
