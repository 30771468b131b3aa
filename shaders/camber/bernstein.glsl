#ifndef CAMBER_BERNSTEIN_GLSL
#define CAMBER_BERNSTEIN_GLSL

// A parameter is the pair (1 - t, t). Keeping both makes the two ends of a curve equally exact.
vec2 parameter(float t) {
    return vec2(1.0 - t, t);
}

// Place k of n. From the other end it is the same pair, swapped, to the bit.
vec2 parameter(uint k, uint n) {
    uvec2 counts = uvec2(n - k, k);
    precise vec2 t = vec2(counts) * (1.0 / float(n));
    return mix(t, vec2(1.0), equal(counts, uvec2(n)));
}

// The same, rounded to 24 bits in whole numbers, so that equal fractions of different levels agree too.
// GPUs have no integer division: float estimates the quotient, and the remainder corrects it.
vec2 exact_parameter(uint k, uint n) {
    precise float inverse = 1.0 / float(n);
    int count = int(float(k) * inverse * exp2(24.0));
    int rest = int((k << 24) + n / 2u - uint(count) * n);
    int more = int(floor(float(rest) * inverse));
    rest -= more * int(n);
    count += more + int(rest >= int(n)) - int(rest < 0);
    return vec2((1 << 24) - count, count) * exp2(-24.0);
}

// Horner's rule for a Bezier curve, a homogeneous point at a time. Every vertex on a seam comes from this, in the seam's
// direction, and `precise` gives it the same bits in every pipeline. The ends of a polynomial curve are exact.
struct CamberCurve {
    vec4 sum;
    float binomial;
    float power;
};

const CamberCurve camber_empty_curve = CamberCurve(vec4(0.0), 1.0, 1.0);

// Past the degree it changes nothing. The test of the shipped SPIR-V finds seam arithmetic by its roundEven().
void camber_add_curve_point(inout CamberCurve curve, uint degree, uint k, vec2 t, vec3 point, float weight) {
    precise vec4 sum = t.x * curve.sum + (curve.binomial * curve.power) * vec4(weight * point, weight);
    precise float binomial = roundEven(curve.binomial * float(degree - k) / float(k + 1u));
    precise float power = curve.power * t.y;
    curve = CamberCurve(mix(curve.sum, sum, bvec4(k <= degree)), binomial, power);
}

vec3 camber_curve_point(CamberCurve curve, bool rational) {
    precise vec3 point = rational ? curve.sum.xyz / curve.sum.w : curve.sum.xyz;
    return point;
}

// The Bernstein polynomials. Swapping the pair reverses them to the bit, and at an end they are exactly 1 and 0.
float[16] bernstein(uint degree, vec2 t) {
    precise vec2 powers[16];
    powers[0] = vec2(1.0);
    for (uint k = 1u; k <= degree; ++k) {
        powers[k] = powers[k - 1u] * t;
    }
    precise float weights[16];
    uint binomial = 1u;
    for (uint k = 0u; k <= degree; ++k) {
        weights[k] = float(binomial) * (powers[degree - k].x * powers[k].y);
        binomial = binomial * (degree - k) / (k + 1u);
    }
    return weights;
}

// The weighted sum, taken in pairs from both ends inward so that a reversed curve gives the same bits.
// That and `precise` are what keeps neighbours together; neither is enough alone.
vec3 blend_symmetric(uint degree, float weights[16], vec3 points[16]) {
    precise vec3 sum = weights[0] * points[0] + weights[degree] * points[degree];
    for (uint k = 1u; k < (degree + 1u) / 2u; ++k) {
        sum += weights[k] * points[k] + weights[degree - k] * points[degree - k];
    }
    if (degree % 2u == 0u) {
        sum += weights[degree / 2u] * points[degree / 2u];
    }
    return sum;
}

vec3 blend(uint degree, float weights[16], vec3 points[16]) {
    vec3 sum = weights[0] * points[0];
    for (uint k = 1u; k <= degree; ++k) {
        sum += weights[k] * points[k];
    }
    return sum;
}

#endif
