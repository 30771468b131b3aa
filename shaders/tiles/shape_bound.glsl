// The bound on the error of the shape. engine/src/geometry/tessellation/shape_bound.cpp explains it.
#include "shape_record.glsl"

const float unbounded = 1e15;
const float tiny = 1e-30;
const float margin_between_samples = 1.06;
const float largest_weight_ratio = 16.0;
const float least_sine = 0.06;
const float ratio_step = 1.6;

// Each row or column of the samples.
const uint extra_samples = family == family_rational ? 8u : 4u;
const uvec2 sample_counts = uvec2(2u * degree_u + extra_samples, 2u * degree_v + extra_samples);

struct Sample {
    vec3 direction;
    mat3 second;
};

mat2x4 ratios, inverses, errors = mat2x4(0.0);
vec3 most = vec3(0.0);
vec3 drift = vec3(0.0);
float skew = 0.0;

void choose_ratios(vec3 terms) {
    const vec4 steps = pow(vec4(ratio_step), vec4(0.5, 1.5, 2.5, 3.5));
    float middle = clamp(sqrt((terms.z + terms.y + tiny) / (terms.x + terms.y + tiny)), 1.0 / 1024.0, 1024.0);
    ratios = middle * mat2x4(1.0 / steps, steps);
    inverses = mat2x4(steps, 1.0 / steps) / middle;
}

void add(vec3 heights) {
    vec3 sizes = abs(heights);
    float sum = float((heights.x > 0.0) == (heights.z > 0.0));
    for (int k = 0; k < 2; ++k) {
        vec4 u = sizes.x * ratios[k], v = sizes.z * inverses[k];
        errors[k] = max(errors[k], max(u, v) + sum * min(u, v) + 2.0 * sizes.y);
    }
    most = max(most, sizes);
}

vec3 heights_of(Sample s, bool on_side) {
    return on_side ? vec3(length(cross(s.direction, s.second[0])), 0.0, length(cross(s.direction, s.second[2])))
                   : s.direction * s.second;
}

Sample add_sample(Derivatives d, bool on_side, bool along_u, float from_corner) {
    vec3 direction = on_side ? (along_u ? d.u : d.v) : cross(d.u, d.v);
    float squared = dot(direction, direction);
    float inverse = squared > (on_side ? 0.0 : 1e-8 * dot(d.u, d.u) * dot(d.v, d.v)) + 1e-36 ? inversesqrt(squared) : 0.0;
    vec3 kept = vec3(!on_side || along_u, !on_side, !on_side || !along_u);
    Sample s = Sample(direction * inverse, mat3(kept.x * d.uu, kept.y * d.uv, kept.z * d.vv));
    vec3 heights = heights_of(s, on_side);
    add(heights);
    heights = abs(heights);
    vec3 scaled = s.direction * inverse * (on_side ? 1.0 : min(4.0 * from_corner, 1.0));
    vec3 of_su = min(abs((on_side ? scaled : cross(d.v, scaled)) * s.second), 1e6);
    vec3 of_sv = on_side ? vec3(0.0) : min(abs(cross(scaled, d.u) * s.second), 1e6);
    float balance = sqrt((heights.x + heights.y + tiny) / (heights.z + heights.y + tiny));
    drift = max(drift, (on_side ? heights : vec3(heights.x + heights.y * balance)) * of_su * of_su +
                           (heights.z + heights.y / balance) * of_sv * of_sv);
    skew = max(skew, (of_sv.x + of_sv.y) * (of_su.y + of_su.z));
    return s;
}

vec3 slant_heights(Derivatives d, bool along_u, bool at_one) {
    vec3 tangent = along_u ? d.u : d.v, inward = (along_u ? d.v : d.u) * (at_one ? -1.0 : 1.0);
    vec2 squares = vec2(dot(tangent, tangent), dot(inward, inward));
    float slant = dot(tangent, inward) / (squares.x + tiny);
    float depth = length(inward - slant * tangent) + tiny;
    vec3 conormal = (inward - slant * tangent) / depth;
    float bend = max(-dot(conormal, along_u ? d.uu : d.vv), 0.0);
    bool is_flat = depth * depth < least_sine * least_sine * squares.y;
    vec3 heights = vec3(bend, max(bend * abs(slant) - 0.5 * depth, is_flat ? abs(dot(conormal, d.uv)) : 0.0), max(bend * slant * slant - depth, 0.0));
    return min(squares.x, squares.y) <= 1e-8 * (squares.x + squares.y) ? vec3(0.0) : along_u ? heights : heights.zyx;
}

void add_between(Sample a, Sample b, bool on_side) {
    float cosine = dot(a.direction, b.direction);
    Sample middle = Sample((a.direction + b.direction) * inversesqrt(2.0 + 2.0 * max(cosine, 0.0)), 0.5 * (a.second + b.second));
    vec3 sizes = max(vec3(length(a.second[0]), length(a.second[1]), length(a.second[2])),
                     vec3(length(b.second[0]), length(b.second[1]), length(b.second[2])));
    add(cosine <= 0.0 ? sizes : cosine < 0.995 ? heights_of(middle, on_side) * (1.0 + (1.0 - cosine) / 8.0) : vec3(0.0));
    skew = cosine <= 0.0 && sizes != vec3(0.0) ? unbounded : skew;
}

// Walks each line of samples along u, then each along v. The first and the last line of each kind are sides.
void survey(NetShape net) {
    const uint first_along_v = sample_counts.x * (sample_counts.y + 2u);
    Sample last = Sample(vec3(0.0), mat3(0.0));
    uint line = 0u, place = 1u;
    [[dont_unroll]] for (uint step = 0u; step < first_along_v + sample_counts.y * (sample_counts.x + 2u); ++step) {
        bool along_u = step < first_along_v;
        line = step == first_along_v ? 0u : line;
        uvec2 at = along_u ? uvec2(place, line) : uvec2(line, place);
        vec2 uv = 0.5 - 0.5 * cos(3.14159265 * (vec2(at) - 0.5) / vec2(sample_counts));
        uv = mix(mix(uv, vec2(0.0), equal(at, uvec2(0u))), vec2(1.0), greaterThan(at, sample_counts));
        vec2 from_sides = min(uv, 1.0 - uv);
        bool on_side = min(from_sides.x, from_sides.y) == 0.0;
        Derivatives d = camber_jet(net, parameter(uv.x), parameter(uv.y)).d;
        add(on_side ? slant_heights(d, along_u, line > 0u) : vec3(0.0));
        Sample s = add_sample(d, on_side, along_u, max(from_sides.x, from_sides.y));
        add_between(place == 1u ? s : last, s, on_side);
        last = s;
        bool at_end = place == (along_u ? sample_counts.x : sample_counts.y);
        line += uint(at_end);
        place = at_end ? 1u : place + 1u;
    }
}

ShapeBound condensed() {
    bvec4 second = lessThan(errors[1], errors[0]);
    vec4 error = mix(errors[0], errors[1], second), ratio = mix(ratios[0], ratios[1], second);
    vec4 pairs = mix(vec4(error.xy, ratio.xy), vec4(error.zw, ratio.zw), lessThan(error.zwzw, error.xyxy));
    float e = min(pairs.x, pairs.y), r = pairs.x <= pairs.y ? pairs.z : pairs.w;
    const float scale = margin_between_samples / 8.0;
    vec2 twist = vec2(1.0 / r, r);
    vec2 t = min(most.xz + most.y * twist, e * twist);
    vec3 root = sqrt(scale * drift);
    return ShapeBound(scale * max(vec4(t.x, (e - t.x * r) * r, (e - t.y / r) / r, t.y), 0.0), root.xz + root.y * twist,
                       min(0.75 * sqrt(skew), 4.0), 0.0);
}

// The flatness; and the least and the greatest weight.
vec3 scan_points(NetShape net) {
    mat4x3 corners = mat4x3(net_point(net, 0u, 0u), net_point(net, degree_u, 0u), net_point(net, degree_u, degree_v), net_point(net, 0u, degree_v));
    vec3 normal = cross(corners[2] - corners[0], corners[3] - corners[1]);
    vec3 up = normal * inversesqrt(dot(normal, normal) + 1e-36);
    vec3 found = vec3(dot(up, up) > 0.99 ? 0.0 : unbounded, unbounded, 0.0);
    [[dont_unroll]] for (uint k = 0u; k < camber_net_size; ++k) {
        uvec2 at = uvec2(k / (degree_v + 1u), k % (degree_v + 1u));
        vec3 point = bezier_point(net.first + k);
        vec4 distances = vec4(0.0), beyond = vec4(0.0);
        [[dont_unroll]] for (int side = 0; side < 4; ++side, corners = mat4x3(corners[1], corners[2], corners[3], corners[0])) {
            vec3 own = point - corners[0], edge = corners[1] - corners[0];
            float squared = dot(edge, edge) + tiny;
            distances = vec4(distances.yzw, distance(own, clamp(dot(own, edge) / squared, 0.0, 1.0) * edge));
            beyond = vec4(beyond.yzw, dot(cross(edge, up), own) * inversesqrt(squared));
        }
        vec4 own = max(beyond, distances * vec4(at.y == 0u, at.x == degree_u, at.y == degree_v, at.x == 0u));
        float outside = any(greaterThan(beyond, vec4(0.0))) ? min(min(distances.x, distances.y), min(distances.z, distances.w)) : 0.0;
        float height = abs(dot(point - corners[0], up));
        float weight = family == family_rational ? CAMBER_STORED_WEIGHT(net, k) : 1.0;
        found.x = max(found.x, 3.0 * max(max(max(own.x, own.y), max(own.z, own.w)), max(outside, height)));
        found.yz = vec2(min(found.y, weight), max(found.z, weight));
    }
    return found;
}

// `terms` are those of the parametric bound.
ShapeBound shape_bound(NetShape net, vec3 terms) {
    choose_ratios(terms);
    survey(net);
    ShapeBound shape = condensed();
    vec3 found = scan_points(net);
    shape.flatness = found.x;
    shape.least_level = found.z > largest_weight_ratio * found.y ? unbounded : shape.least_level;
    return shape;
}
