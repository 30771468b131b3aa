// Points in SIMD lanes. Highway includes this once for each instruction set.
#if defined(CAMBER_CPU_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CAMBER_CPU_LANES_INL
#undef CAMBER_CPU_LANES_INL
#else
#define CAMBER_CPU_LANES_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <utility>

#include "base/compiler.hpp"
#include "cpu/kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, max_lanes>;
using Lanes = hn::Vec<Tag>;
inline constexpr Tag tag;
inline constexpr std::size_t lanes = hn::MaxLanes(tag);

/// A point in each lane.
template <class Vector>
struct PointsOf {
    Vector x;
    Vector y;
    Vector z;
};

using Points = PointsOf<Lanes>;

HWY_INLINE Points broadcast(const Float3& p) {
    return {hn::Set(tag, p.x), hn::Set(tag, p.y), hn::Set(tag, p.z)};
}

template <class Vector>
HWY_INLINE PointsOf<Vector> operator+(const PointsOf<Vector>& a, const PointsOf<Vector>& b) {
    return {hn::Add(a.x, b.x), hn::Add(a.y, b.y), hn::Add(a.z, b.z)};
}

HWY_INLINE Points operator-(const Points& a, const Points& b) {
    return {hn::Sub(a.x, b.x), hn::Sub(a.y, b.y), hn::Sub(a.z, b.z)};
}

template <class Vector>
HWY_INLINE PointsOf<Vector> scaled(const PointsOf<Vector>& p, Vector factor) {
    return {hn::Mul(p.x, factor), hn::Mul(p.y, factor), hn::Mul(p.z, factor)};
}

HWY_INLINE Points operator*(float factor, const Points& p) {
    return scaled(p, hn::Set(tag, factor));
}

template <class Vector>
HWY_INLINE PointsOf<Vector> add_scaled(const PointsOf<Vector>& sum, const PointsOf<Vector>& p, Vector factor) {
    return {hn::MulAdd(p.x, factor, sum.x), hn::MulAdd(p.y, factor, sum.y), hn::MulAdd(p.z, factor, sum.z)};
}

HWY_INLINE Points choose(hn::Mask<Tag> mask, const Points& yes, const Points& no) {
    return {hn::IfThenElse(mask, yes.x, no.x), hn::IfThenElse(mask, yes.y, no.y), hn::IfThenElse(mask, yes.z, no.z)};
}

template <class Vector>
HWY_INLINE Vector squared_length(const PointsOf<Vector>& p) {
    return hn::MulAdd(p.x, p.x, hn::MulAdd(p.y, p.y, hn::Mul(p.z, p.z)));
}

template <class Vector>
HWY_INLINE PointsOf<Vector> cross(const PointsOf<Vector>& a, const PointsOf<Vector>& b) {
    return {hn::NegMulAdd(a.z, b.y, hn::Mul(a.y, b.z)), hn::NegMulAdd(a.x, b.z, hn::Mul(a.z, b.x)),
            hn::NegMulAdd(a.y, b.x, hn::Mul(a.x, b.y))};
}

HWY_INLINE Points add_cross(const Points& sum, const Points& a, const Points& b) {
    return {hn::NegMulAdd(a.z, b.y, hn::MulAdd(a.y, b.z, sum.x)), hn::NegMulAdd(a.x, b.z, hn::MulAdd(a.z, b.x, sum.y)),
            hn::NegMulAdd(a.y, b.x, hn::MulAdd(a.x, b.y, sum.z))};
}

/// The floats that Points take.
inline constexpr std::size_t points_size = 3 * lanes;

HWY_INLINE Points load(const float* from) {
    return {hn::LoadU(tag, from), hn::LoadU(tag, from + lanes), hn::LoadU(tag, from + 2 * lanes)};
}

/// The three vectors, one after the other.
HWY_INLINE void put(const Points& p, float* to) {
    hn::StoreU(p.x, tag, to);
    hn::StoreU(p.y, tag, to + lanes);
    hn::StoreU(p.z, tag, to + 2 * lanes);
}

/// Lane k of the result is lane rule(k) of `a` followed by `b`. Highway has no shuffle with constant indices, which
/// would let the compiler choose its instructions.
template <class Rule>
HWY_INLINE Lanes shuffled(Lanes a, Lanes b, Rule /*rule*/) {
    using Native = float CAMBER_VECTOR_OF(sizeof(Lanes));
    return [&]<std::size_t... K>(std::index_sequence<K...>) HWY_ATTR {
        return CAMBER_BIT_CAST(
            Lanes, CAMBER_SHUFFLE_VECTORS(CAMBER_BIT_CAST(Native, a), CAMBER_BIT_CAST(Native, b), Rule{}(K)...));
    }(std::make_index_sequence<lanes>());
}

/// Moves value k to lane 3k, modulo the number of lanes.
HWY_INLINE Lanes in_thirds(Lanes values) {
    constexpr std::size_t third = (lanes % 3 == 1 ? 2 * lanes + 1 : lanes + 1) / 3;
    return shuffled(values, values, [](std::size_t k) { return k * third % lanes; });
}

template <std::size_t First>
HWY_INLINE Lanes pick(Lanes x, Lanes y, Lanes z) {
    return shuffled(shuffled(x, y, [](std::size_t k) { return (First + k) % 3 == 1 ? lanes + k : k; }), z,
                    [](std::size_t k) { return (First + k) % 3 == 2 ? lanes + k : k; });
}

/// The floats of points as they lie in memory. For points that are in_thirds(), that is two rotations and six blends.
HWY_INLINE Points interleaved(const Points& p) {
    const Lanes y = shuffled(p.y, p.y, [](std::size_t k) { return (k + 2 * lanes - 1) % lanes; });
    const Lanes z = shuffled(p.z, p.z, [](std::size_t k) { return (k + 2 * lanes - 2) % lanes; });
    return {pick<0>(p.x, y, z), pick<lanes>(p.x, y, z), pick<2 * lanes>(p.x, y, z)};
}

/// The points, one after the other.
HWY_INLINE void store(const Points& p, Float3* out) {
    put(interleaved({in_thirds(p.x), in_thirds(p.y), in_thirds(p.z)}), &out->x);
}

/// The output is too large for the cache, so its lines are asked for well before they are written.
HWY_INLINE void prefetch(const Float3* place, std::size_t count) {
    constexpr std::size_t line = 64;
    for (std::size_t byte = 0; byte < count * sizeof(Float3); byte += line) {
        CAMBER_PREFETCH(reinterpret_cast<const char*>(place) + byte, 1);
    }
}

/// Normalises, and keeps the least squared length it has seen. A careful one gives zero where float cannot be trusted.
template <bool Careful>
class Normalizer {
public:
    /// `extent` is about the length of the longest tangent.
    HWY_INLINE explicit Normalizer(Lanes extent) {
        const Lanes shortest = hn::Mul(hn::Set(tag, 1e-3F), hn::Mul(extent, extent));
        floor_ = hn::Max(hn::Mul(shortest, shortest), hn::Set(tag, 1e-35F));
        least_ = hn::Add(floor_, floor_);
    }

    HWY_INLINE Points operator()(const Points& n) {
        const Lanes squared = squared_length(n);
        least_ = hn::Min(least_, squared);
        // Only x86's instructions approximate it well enough for one step of Newton's method.
        constexpr bool is_close = (HWY_TARGET & (HWY_SSSE3 | HWY_SSE4 | HWY_AVX2 | HWY_AVX3 | HWY_AVX3_DL)) != 0;
        const Lanes guess =
            is_close ? hn::ApproximateReciprocalSqrt(squared) : hn::Div(hn::Set(tag, 1), hn::Sqrt(squared));
        const Lanes newton = hn::MulAdd(hn::Mul(squared, guess), guess, hn::Set(tag, -3.0F));
        const Lanes factor = hn::Mul(hn::Mul(guess, hn::Set(tag, -0.5F)), newton);
        return scaled(n, Careful ? hn::IfThenElseZero(hn::Gt(squared, floor_), factor) : factor);
    }

    [[nodiscard]] HWY_INLINE bool all_regular() const { return hn::AllTrue(tag, hn::Gt(least_, floor_)); }

private:
    Lanes floor_;
    Lanes least_;
};

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
