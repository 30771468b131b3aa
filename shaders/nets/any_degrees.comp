// Derives the Bezier nets of patches of any degrees, and of curves: an invocation for each line of a net.
// First along v, then along u, then the sides from their seams.
#version 450
#define BEZIER_POINTS_ACCESS coherent
#include "../camber/beta.glsl"
#include "../shared/tables.glsl"

layout(local_size_x_id = 4) in;
layout(constant_id = 0) const uint highest_degree = 15u;

#ifdef UP_TO_QUINTIC
// The innermost loops run to degree 5 whatever the line's own, so that their arrays stay in registers.
float column[6];
vec4 moves[6], own_points[6];
#define COLUMN(i) column[i]
#define MOVE(i) moves[i]
#define OWN(from, i) own_points[i]
#define UP_TO(last) 5u
#else
// Each invocation has its own part. As local arrays, indexed by a degree that is not constant, these take lavapipe
// half a minute to compile.
shared float columns[gl_WorkGroupSize.x * (highest_degree + 2u)];
shared vec4 all_moves[gl_WorkGroupSize.x * (highest_degree + 1u)];
#define COLUMN(i) columns[(highest_degree + 2u) * gl_LocalInvocationID.x + (i)]
#define MOVE(i) all_moves[(highest_degree + 1u) * gl_LocalInvocationID.x + (i)]
#define OWN(from, i) point_and_weight(from, i)
#define UP_TO(last) (last)
#endif

// Column k of M: basis function k in Bernstein form, multiplied up from its linear factors.
// Each factor is divided as it is taken, so that nothing overflows.
void set_column(uint degree, uint k, float beta) {
    COLUMN(0u) = 1.0;
    for (uint m = 0u; m < degree; ++m) {
        bool rising = m < k;
        precise float shift = float(rising ? m : m - k) * beta;
        precise vec2 ends = (shift + (rising ? vec2(0.0, 1.0) : vec2(1.0, 0.0))) / (1.0 + float(m) * beta);
        ends *= rising ? float(degree - m) / float(m + 1u) : 1.0;  // the binomial coefficient, a factor at a time
        float previous = 0.0;
        for (uint i = 0u; i <= UP_TO(m + 1u); ++i) {
            float current = i <= m ? COLUMN(i) : 0.0;
            precise float next = (float(m + 1u - i) * ends.x * current + float(i) * ends.y * previous) / float(m + 1u);
            COLUMN(i) = next;
            previous = current;
        }
    }
}

struct Source {
    Line line;
    uint weights;  // their offset from the points
    bool is_control_net;
};

vec4 point_and_weight(Source from, uint k) {
    uint at = from.line.first + k * from.line.step;
    vec4 point = vec4(from.is_control_net ? control_point(at) : bezier_point(at), 1.0);
    if (family == family_rational) {
        point.w = from.is_control_net ? control_points[3u * camber_control_place(at + from.weights)] : bezier_points[3u * bezier_place(at + from.weights)];
    }
    return point;
}

// Each point moves by weighted differences, homogeneous about itself, so a collapsed side stays exactly.
void tighten(Source from, float beta) {
    uint degree = from.line.degree;
    for (uint i = 0u; i <= UP_TO(degree); ++i) {
        MOVE(i) = vec4(0.0);
#ifdef UP_TO_QUINTIC
        own_points[i] = point_and_weight(from, min(i, degree));
#endif
    }
    for (uint k = 0u; k <= degree && beta > 0.0; ++k) {
        set_column(degree, k, beta);
        vec4 other = point_and_weight(from, k);
        for (uint i = 1u; i < UP_TO(degree); ++i) {
            vec4 own = OWN(from, i);
            precise vec4 sum = MOVE(i) + COLUMN(i) * vec4(other.w * (other.xyz - own.xyz), other.w - own.w);
            MOVE(i) = i < degree ? sum : MOVE(i);
        }
    }
    // A cubic side may be shared with a bicubic, which has a shorter formula.
    vec3 cubic[4];
    [[unroll]] for (uint k = 0u; k < 4u; ++k) cubic[k] = OWN(from, min(k, UP_TO(degree))).xyz;
    vec3 row = cubic_matrix_row(beta);
    CAMBER_TIGHTEN(cubic, cubic, row, 0, 1)
    for (uint i = 0u; i <= UP_TO(degree); ++i) {
        vec4 own = OWN(from, i);
        precise float weight = own.w + MOVE(i).w;
        precise vec3 point = own.xyz + (family == family_rational ? MOVE(i).xyz / weight : MOVE(i).xyz);
        bool is_cubic_inside = family != family_rational && degree == 3u && i % 3u != 0u;
        if (i > degree) {
            continue;
        }
        uint at = bezier_place(from.line.first + i * from.line.step);
        CAMBER_STORE(bezier_points, at, is_cubic_inside ? (i == 1u ? cubic[1] : cubic[2]) : point)
        if (family == family_rational) {
            bezier_points[3u * (at + from.weights)] = weight;
        }
    }
}

void main() {
    instance = gl_WorkGroupID.z;
    Item item = item_of(CAMBER_INVOCATION / (highest_degree + 1u));
    uint k = CAMBER_INVOCATION % (highest_degree + 1u);
    NetShape net = net_shape(item.record);
    vec2 beta = acting_beta(item.record);
    [[dont_unroll]] for (uint pass = 0u; pass < 3u; ++pass) {
        uint lines = pass == 0u ? net.degrees.x + 1u : pass == 1u ? net.degrees.y + 1u : net.degrees.y > 0u ? 4u : 0u;
        if (item.exists && k < lines) {
            Line line = pass == 0u ? line_along_v(net, k) : pass == 1u ? line_along_u(net, k) : seam_line(net, k);
            tighten(Source(line, weights_offset(net.degrees), pass != 1u), pass == 0u ? beta.y : pass == 1u ? beta.x : seam_beta(item.record, k));
        }
        memoryBarrierBuffer();
        barrier();
    }
}
