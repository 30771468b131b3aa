// The surface of a multi-sided patch from the parameters of its sides. It is written for any kind of number: double, or
// one that carries its derivatives.
#pragma once

#include <algorithm>
#include <array>
#include <camber/geometry/net.hpp>
#include <vector>

#include "base/compiler.hpp"

namespace camber {

/// One Bezier point of a weighted ribbon is alpha * first + beta * last + rest. Each part is homogeneous, so the same
/// sum gives the ribbon's weight. All the blending schemes come to this.
struct Term {
    std::array<double, 4> first;
    std::array<double, 4> last;
    std::array<double, 4> rest;

    friend bool operator==(const Term&, const Term&) = default;
};

struct WeightedRibbon {
    Degree degree = 3;
    Degree cross_degree = 3;
    std::size_t rows = 2;
    std::size_t power = 2;  ///< Of h, in alpha and beta.
    std::size_t previous = 0;
    std::size_t next = 0;
    std::vector<double> breaks{};
    std::vector<Term> terms{};  ///< By span, then row, then column.

    friend bool operator==(const WeightedRibbon&, const WeightedRibbon&) = default;
};

struct BlendData {
    std::vector<WeightedRibbon> ribbons{};
    Degrees center_degrees{0, 0};
    std::vector<Vec3> center{};  ///< Empty if the blend is normalised.
    double center_scale = 1;     ///< It is evaluated at 1 + scale * (uv - 1).
};

/// A function on the domain, at one point.
template <class T>
struct Field {
    T value{};
    T du{};
    T dv{};
};

template <class T>
struct SideParameters {
    Field<T> s{};
    Field<T> h{};
};

/// x, y and z of the surface, and the total weight of the ribbons.
template <class T>
using Blended = std::array<Field<T>, 4>;

/// Any other kind of number has its own.
[[nodiscard]] inline double value_of(double number) {
    return number;
}

/// The Bernstein polynomials of a degree, from 1 up, at one place.
template <class T>
struct Basis {
    Basis(Degree degree, const T& t) {  // NOLINT(*-member-init): those past the degree are never read
        const T rest = 1.0 - t;
        values[0] = 1.0;
        slopes[0] = 0.0;
        for (Degree n = 1; n <= degree; ++n) {
            T before = 0.0;
            for (std::size_t k = 0; k < n; ++k) {
                const T here = values[k];
                values[k] = rest * here + t * before;
                slopes[k] = before - here;
                before = here;
            }
            values[n] = t * before;
            slopes[n] = before;
        }
    }

    std::array<T, max_degree + 1> values;
    std::array<T, max_degree + 1> slopes;  ///< Over the degree.
};

/// other^power / (other^power + own^power). At a corner, where it is 0 / 0, it is 1/2.
template <class T>
Field<T> correction(const Field<T>& other, const Field<T>& own, std::size_t power) {
    const T a = other.value + 1e-14;
    const T b = own.value + 1e-14;
    T a_lower = 1.0;
    T b_lower = 1.0;
    for (std::size_t k = 1; k < power; ++k) {
        a_lower = a_lower * a;
        b_lower = b_lower * b;
    }
    const T inverse = 1.0 / (a_lower * a + b_lower * b);
    const T slope =
        (value_of(a + b) < 1e-10 ? 0 : static_cast<double>(power)) * (a_lower * inverse) * (b_lower * inverse);
    return {a_lower * a * inverse, slope * (other.du * b - own.du * a), slope * (other.dv * b - own.dv * a)};
}

template <class T>
void add_ribbon(const WeightedRibbon& ribbon, const SideParameters<T>& own, const Field<T>& alpha, const Field<T>& beta,
                Blended<T>& sum) {
    const auto span =
        static_cast<std::size_t>(std::count_if(ribbon.breaks.begin() + 1, ribbon.breaks.end() - 1,
                                               [&](double start) { return value_of(own.s.value) >= start; }));
    const double stretch = 1 / (ribbon.breaks[span + 1] - ribbon.breaks[span]);
    const Basis<T> across(ribbon.cross_degree, own.h.value);
    const Basis<T> along(ribbon.degree, (own.s.value - ribbon.breaks[span]) * stretch);
    // The ribbon, and its derivatives by s, h, alpha and beta.
    std::array<T, 4> value{};
    std::array<T, 4> by_s{};
    std::array<T, 4> by_h{};
    std::array<T, 4> by_alpha{};
    std::array<T, 4> by_beta{};
    const Term* term = &ribbon.terms[span * ribbon.rows * (ribbon.degree + 1)];
    for (std::size_t row = 0; row < ribbon.rows; ++row) {
        for (std::size_t j = 0; j <= ribbon.degree; ++j, ++term) {
            const T weight = across.values[row] * along.values[j];
            const T s_weight = across.values[row] * along.slopes[j];
            const T h_weight = across.slopes[row] * along.values[j];
            CAMBER_UNROLL(4)
            for (std::size_t c = 0; c < 4; ++c) {
                const T point = alpha.value * term->first[c] + beta.value * term->last[c] + term->rest[c];
                value[c] = value[c] + weight * point;
                by_s[c] = by_s[c] + s_weight * point;
                by_h[c] = by_h[c] + h_weight * point;
                by_alpha[c] = by_alpha[c] + weight * term->first[c];
                by_beta[c] = by_beta[c] + weight * term->last[c];
            }
        }
    }
    for (std::size_t c = 0; c < 4; ++c) {
        const T s = by_s[c] * (stretch * static_cast<double>(ribbon.degree));
        const T h = by_h[c] * static_cast<double>(ribbon.cross_degree);
        sum[c] = {sum[c].value + value[c],
                  sum[c].du + s * own.s.du + h * own.h.du + by_alpha[c] * alpha.du + by_beta[c] * beta.du,
                  sum[c].dv + s * own.s.dv + h * own.h.dv + by_alpha[c] * alpha.dv + by_beta[c] * beta.dv};
    }
}

template <class T>
void add_center(const BlendData& data, const T& u, const T& v, Blended<T>& sum) {
    const auto [n, m] = data.center_degrees;
    const Basis<T> along_u(n, (u - 1.0) * data.center_scale + 1.0);
    const Basis<T> along_v(m, (v - 1.0) * data.center_scale + 1.0);
    const T deficiency = 1.0 - sum[3].value;
    for (std::size_t k = 0; k < data.center.size(); ++k) {
        const std::size_t i = k / (m + 1);
        const std::size_t j = k % (m + 1);
        const T weight = along_u.values[i] * along_v.values[j];
        const T by_u = along_u.slopes[i] * along_v.values[j] * (data.center_scale * static_cast<double>(n));
        const T by_v = along_u.values[i] * along_v.slopes[j] * (data.center_scale * static_cast<double>(m));
        const T du = deficiency * by_u - sum[3].du * weight;
        const T dv = deficiency * by_v - sum[3].dv * weight;
        for (std::size_t c = 0; c < 3; ++c) {
            const double x = data.center[k][static_cast<glm::length_t>(c)];
            sum[c] = {sum[c].value + deficiency * weight * x, sum[c].du + du * x, sum[c].dv + dv * x};
        }
    }
}

template <class T>
void add_side(const BlendData& data, std::span<const SideParameters<T>> sides, std::size_t side, Blended<T>& sum) {
    const WeightedRibbon& ribbon = data.ribbons[side];
    add_ribbon(ribbon, sides[side], correction(sides[ribbon.previous].h, sides[side].h, ribbon.power),
               correction(sides[ribbon.next].h, sides[side].h, ribbon.power), sum);
}

/// Gives the centre the weight that the ribbons have left, or else divides by theirs.
template <class T>
void complete_blend(const BlendData& data, const T& u, const T& v, Blended<T>& sum) {
    if (!data.center.empty()) {
        add_center(data, u, v, sum);
        return;
    }
    const T inverse = 1.0 / sum[3].value;
    for (std::size_t c = 0; c < 3; ++c) {
        const T value = sum[c].value * inverse;
        sum[c] = {value, (sum[c].du - value * sum[3].du) * inverse, (sum[c].dv - value * sum[3].dv) * inverse};
    }
}

template <class T>
Blended<T> blend_ribbons(const BlendData& data, std::span<const SideParameters<T>> sides, const T& u, const T& v) {
    Blended<T> sum{};
    for (std::size_t side = 0; side < sides.size(); ++side) {
        add_side(data, sides, side, sum);
    }
    complete_blend(data, u, v, sum);
    return sum;
}

}  // namespace camber
