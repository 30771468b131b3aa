// The surface of a multi-sided patch from the parameters of its sides. It is written for any kind of number: double,
// a number that carries its derivatives, or SIMD lanes.
#pragma once

#include <array>
#include <camber/geometry/net.hpp>
#include <vector>

namespace camber {

/// One Bezier point of a weighted ribbon is alpha * first + beta * last + rest. Each part is homogeneous, so the same
/// sum gives the ribbon's weight. All the blending schemes come to this.
template <class Real>
struct Term {
    std::array<Real, 4> first;
    std::array<Real, 4> last;
    std::array<Real, 4> rest;
};

template <class Real>
struct WeightedRibbon {
    Degree degree = 3;
    Degree cross_degree = 3;
    std::size_t rows = 2;
    std::size_t power = 2;  ///< Of h, in alpha and beta.
    std::size_t previous = 0;
    std::size_t next = 0;
    std::vector<Real> breaks{};
    std::vector<Term<Real>> terms{};  ///< By span, then row, then column.
};

template <class Real>
struct BlendData {
    std::vector<WeightedRibbon<Real>> ribbons{};
    Degrees center_degrees{0, 0};
    std::vector<std::array<Real, 3>> center{};  ///< Empty if the blend is normalised.
    Real center_scale = 1;                      ///< It is evaluated at 1 + scale * (uv - 1).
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

/// What the blend needs of a number besides arithmetic: step(x, edge), which is 1 from the edge on and otherwise 0,
/// and any(x), which tells whether x is anywhere other than 0.
template <class T>
struct NumberTraits;

template <class T>
struct Basis {
    std::array<T, max_degree + 1> values;
    std::array<T, max_degree + 1> slopes;
};

template <class Real, class T>
void set_bernstein(Basis<T>& basis, Degree degree, const T& t) {
    const T rest = Real{1} - t;
    basis.values[0] = T{} + Real{1};
    basis.slopes[0] = T{};
    for (Degree n = 1; n <= degree; ++n) {
        T before{};
        for (std::size_t k = 0; k <= n; ++k) {
            const T here = k < n ? basis.values[k] : T{};
            basis.values[k] = rest * here + t * before;
            basis.slopes[k] = static_cast<Real>(n) * (before - here);
            before = here;
        }
    }
}

/// other^power / (other^power + own^power). At a corner, where it is 0 / 0, it is 1/2.
template <class Real, class T>
Field<T> correction(const Field<T>& other, const Field<T>& own, std::size_t power) {
    const T a = other.value + static_cast<Real>(sizeof(Real) < sizeof(double) ? 1e-6 : 1e-14);
    const T b = own.value + static_cast<Real>(sizeof(Real) < sizeof(double) ? 1e-6 : 1e-14);
    T a_power = a;
    T b_power = b;
    for (std::size_t k = 1; k < power; ++k) {
        a_power = a_power * a;
        b_power = b_power * b;
    }
    const T inverse = Real{1} / (a_power + b_power);
    const T slope = static_cast<Real>(power) * (a_power * inverse) * (b_power * inverse) / (a * b) *
                    NumberTraits<T>::step(a + b, static_cast<Real>(sizeof(Real) < sizeof(double) ? 1e-5 : 1e-10));
    return {a_power * inverse, slope * (other.du * b - own.du * a), slope * (other.dv * b - own.dv * a)};
}

template <class Real, class T>
void add_ribbon(const WeightedRibbon<Real>& ribbon, const SideParameters<T>& own, const Field<T>& alpha,
                const Field<T>& beta, Blended<T>& sum) {
    using Traits = NumberTraits<T>;
    Basis<T> across;
    Basis<T> along;
    set_bernstein<Real>(across, ribbon.cross_degree, own.h.value);
    const std::size_t spans = ribbon.breaks.size() - 1;
    for (std::size_t span = 0; span < spans; ++span) {
        const T inside = Traits::step(own.s.value, span == 0 ? Real{-1} : ribbon.breaks[span]) -
                         Traits::step(own.s.value, span + 1 == spans ? Real{2} : ribbon.breaks[span + 1]);
        if (!Traits::any(inside)) {
            continue;
        }
        const Real stretch = 1 / (ribbon.breaks[span + 1] - ribbon.breaks[span]);
        set_bernstein<Real>(along, ribbon.degree, (own.s.value - ribbon.breaks[span]) * stretch * inside);
        for (std::size_t row = 0; row < ribbon.rows; ++row) {
            const Term<Real>* terms = &ribbon.terms[(span * ribbon.rows + row) * (ribbon.degree + 1)];
            const T weight = across.values[row] * inside;
            for (std::size_t c = 0; c < 4; ++c) {
                T first{};
                T last{};
                T value{};
                T slope{};
                for (std::size_t j = 0; j <= ribbon.degree; ++j) {
                    const T point = alpha.value * terms[j].first[c] + beta.value * terms[j].last[c] + terms[j].rest[c];
                    first = first + along.values[j] * terms[j].first[c];
                    last = last + along.values[j] * terms[j].last[c];
                    value = value + along.values[j] * point;
                    slope = slope + along.slopes[j] * point;
                }
                const T by_s = slope * stretch;
                const T by_h = across.slopes[row] * inside * value;
                sum[c].value = sum[c].value + weight * value;
                sum[c].du =
                    sum[c].du + by_h * own.h.du + weight * (by_s * own.s.du + first * alpha.du + last * beta.du);
                sum[c].dv =
                    sum[c].dv + by_h * own.h.dv + weight * (by_s * own.s.dv + first * alpha.dv + last * beta.dv);
            }
        }
    }
}

template <class Real, class T>
void add_center(const BlendData<Real>& data, const T& u, const T& v, Blended<T>& sum) {
    Basis<T> along_u;
    Basis<T> along_v;
    set_bernstein<Real>(along_u, data.center_degrees.u, (u - Real{1}) * data.center_scale + Real{1});
    set_bernstein<Real>(along_v, data.center_degrees.v, (v - Real{1}) * data.center_scale + Real{1});
    const T deficiency = Real{1} - sum[3].value;
    for (std::size_t k = 0; k < data.center.size(); ++k) {
        const std::size_t i = k / (data.center_degrees.v + 1);
        const std::size_t j = k % (data.center_degrees.v + 1);
        const T weight = along_u.values[i] * along_v.values[j];
        const T du = deficiency * along_u.slopes[i] * along_v.values[j] * data.center_scale - sum[3].du * weight;
        const T dv = deficiency * along_u.values[i] * along_v.slopes[j] * data.center_scale - sum[3].dv * weight;
        for (std::size_t c = 0; c < 3; ++c) {
            const Real x = data.center[k][c];
            sum[c] = {sum[c].value + deficiency * weight * x, sum[c].du + du * x, sum[c].dv + dv * x};
        }
    }
}

template <class Real, class T>
Blended<T> blend(const BlendData<Real>& data, std::span<const SideParameters<T>> sides, const T& u, const T& v) {
    Blended<T> sum{};
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const WeightedRibbon<Real>& ribbon = data.ribbons[i];
        add_ribbon(ribbon, sides[i], correction<Real>(sides[ribbon.previous].h, sides[i].h, ribbon.power),
                   correction<Real>(sides[ribbon.next].h, sides[i].h, ribbon.power), sum);
    }
    if (!data.center.empty()) {
        add_center(data, u, v, sum);
        return sum;
    }
    const T inverse = Real{1} / sum[3].value;
    for (std::size_t c = 0; c < 3; ++c) {
        const T value = sum[c].value * inverse;
        sum[c] = {value, (sum[c].du - value * sum[3].du) * inverse, (sum[c].dv - value * sum[3].dv) * inverse};
    }
    return sum;
}

}  // namespace camber
