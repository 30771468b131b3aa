// The formulas of the seams. Each gives a reversed curve the same bits, and keeps its ends and a curve that is one
// point exactly. Highway includes this once for each instruction set.
#if defined(CAMBER_CPU_SEAM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CAMBER_CPU_SEAM_INL
#undef CAMBER_CPU_SEAM_INL
#else
#define CAMBER_CPU_SEAM_INL
#endif

#include "base/compiler.hpp"
#include "cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

using Cubic = std::array<Points, 4>;

/// A cubic Bezier curve in powers of t - 1/2. Reversing the curve only negates the odd ones, to the bit, and a curve
/// that is one point keeps it exactly.
template <class Point>
HWY_INLINE std::array<Point, 4> powers_of(const std::array<Point, 4>& p) {
    const Point second_differences = (p[0] - p[1]) + (p[3] - p[2]);
    const Point chord = p[3] - p[0];
    const Point middle = p[2] - p[1];
    return {0.5F * (p[1] + p[2]) + 0.125F * second_differences, 0.75F * (chord + middle), 1.5F * second_differences,
            chord - 3.0F * middle};
}

/// A polynomial at t and at -t.
struct Mirrored {
    Points at_t;
    Points opposite;
};

template <Degree N, class Coefficient>
HWY_INLINE Mirrored mirrored(const Coefficient& c, Lanes t) {
    const Lanes square = hn::Mul(t, t);
    Points even = c(N - 1);
    Points odd = c(N);
    CAMBER_UNROLL(2)
    for (std::size_t k = N; k > 1; k -= 2) {
        even = add_scaled(c(k - 3), even, square);
        odd = add_scaled(c(k - 2), odd, square);
    }
    return {add_scaled(even, odd, t),
            {hn::NegMulAdd(odd.x, t, even.x), hn::NegMulAdd(odd.y, t, even.y), hn::NegMulAdd(odd.z, t, even.z)}};
}

HWY_INLINE Points with_exact_ends(Lanes t, const Points& first, const Points& inner, const Points& last) {
    return choose(hn::Eq(t, hn::Set(tag, -0.5F)), first, choose(hn::Eq(t, hn::Set(tag, 0.5F)), last, inner));
}

/// The formula of every polynomial cubic seam. The rows of a patch go through the same operations, so its sides are its
/// seams.
class CubicCurve {
public:
    HWY_INLINE explicit CubicCurve(const Cubic& points)
        : first_(points[0]), last_(points[3]), powers_(powers_of(points)) {}

    HWY_INLINE Points operator()(Lanes t) const {
        const Points inner = mirrored<3>([&](std::size_t k) HWY_ATTR { return powers_[k]; }, t).at_t;
        return with_exact_ends(t, first_, inner, last_);
    }

private:
    Points first_;
    Points last_;
    Cubic powers_;
};

/// Numbers that lie `stride` apart. Each lane takes its own, or all take the same.
template <bool Broadcast>
struct Column {
    const float* first;
    std::size_t stride;

    HWY_INLINE Lanes operator[](std::size_t k) const {
        return Broadcast ? hn::Set(tag, first[k * stride]) : hn::LoadU(tag, first + k * stride);
    }
};

/// The formula of every other seam with mild weights: a sum about the middle of the chord, in pairs from both ends.
/// `point(k)` and `weight(k)` give the control points, and `basis` the Bernstein polynomials at t + 1/2.
template <bool Rational, class Point, class Weight, class Basis>
HWY_INLINE Points point_of_seam(Degree n, const Point& point, const Weight& weight, Basis basis, Lanes t) {
    const Points middle = 0.5F * (point(0) + point(n));
    Points sum = broadcast(Float3(0));
    Lanes total = hn::Zero(tag);
    for (std::size_t k = 0; 2 * k <= n; ++k) {
        const auto share = [&](std::size_t j) HWY_ATTR { return Rational ? hn::Mul(basis[j], weight(j)) : basis[j]; };
        const Lanes near = share(k);
        const Lanes far = 2 * k == n ? hn::Zero(tag) : share(n - k);
        sum = sum + (scaled(point(k) - middle, near) + scaled(point(n - k) - middle, far));
        total = hn::Add(total, hn::Add(near, far));
    }
    const Points inner = middle + (Rational ? scaled(sum, hn::Div(hn::Set(tag, 1), total)) : sum);
    return with_exact_ends(t, point(0), inner, point(n));
}

/// Calls `put(sample, points)` for every `Step`-th sample of the table. With a step of 1, all lanes have that sample.
template <std::size_t Step, bool Rational, class Point, class Weight, class Put>
HWY_INLINE void sweep_seam(Degree n, const Point& point, const Weight& weight, BasisTable& table, const Put& put) {
    const Column<Step == 1> t{table.centred().data(), 1};
    if (!Rational && n == 3) {
        const CubicCurve cubic({point(0), point(1), point(2), point(3)});
        for (std::size_t sample = 0; sample < table.size(); sample += Step) {
            put(sample, cubic(t[sample]));
        }
        return;
    }
    const float* values = table.values<float>(n).data();
    for (std::size_t sample = 0; sample < table.size(); sample += Step) {
        const Column<Step == 1> basis{values + sample, table.stride()};
        put(sample, point_of_seam<Rational>(n, point, weight, basis, t[sample]));
    }
}

inline void curve(NetView bezier, Line line, const Placement& placement, BasisTable& table,
                  std::span<Float3> positions) {
    std::array<Float3, max_degree + 1> points{};
    for (std::size_t k = 0; k < line.count; ++k) {
        points[k] = placement.to_local(bezier.points[line[k]]);
    }
    const auto point = [&](std::size_t k) HWY_ATTR { return broadcast(points[k]); };
    const auto weight = [&](std::size_t k)
                            HWY_ATTR { return hn::Set(tag, static_cast<float>(bezier.weights[line[k]])); };
    const auto write = [&](std::size_t sample, const Points& p) HWY_ATTR { store(p, &positions[sample]); };
    bezier.is_rational() ? sweep_seam<lanes, true>(line.count - 1, point, weight, table, write)
                         : sweep_seam<lanes, false>(line.count - 1, point, weight, table, write);
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
