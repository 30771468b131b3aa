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
vec2 exact_parameter(uint k, uint n) {
    uint high = (k << 12) / n;
    uint count = (high << 12) + ((((k << 12) - high * n) << 12) + n / 2u) / n;
    return vec2((1u << 24) - count, count) * exp2(-24.0);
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
