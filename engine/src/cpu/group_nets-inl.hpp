// Puts a net into each SIMD lane, and derives its Bezier net there. Highway includes this once for each instruction
// set.
#if defined(CAMBER_CPU_GROUP_NETS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CAMBER_CPU_GROUP_NETS_INL
#undef CAMBER_CPU_GROUP_NETS_INL
#else
#define CAMBER_CPU_GROUP_NETS_INL
#endif

#include <cstring>

#include "base/compiler.hpp"
#include "cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

/// Where the vectors of loaded nets lie. For each point there is an entry: the point, and its differences along u and
/// along v, which are zero past the end. Those of a rational net are homogeneous, about its first point and at a first
/// weight of 1, so a plain point and a weight follow for the seams. After the entries comes the extent.
template <bool Rational>
struct LoadedNets {
    static constexpr std::size_t width = Rational ? 4 : 3;
    static constexpr std::size_t entry_size = (Rational ? 16 : 9) * lanes;

    HWY_INLINE LoadedNets(Degrees net_degrees, Scratch& loaded)
        : degrees(net_degrees), floats(loaded.floats(degrees.point_count() * entry_size + lanes)) {}

    [[nodiscard]] HWY_INLINE float* entry(std::size_t k) const { return floats + k * entry_size; }
    [[nodiscard]] HWY_INLINE float* plain(std::size_t k) const { return entry(k) + (Rational ? 12 * lanes : 0); }
    [[nodiscard]] HWY_INLINE float* extent() const { return entry(degrees.point_count()); }

    Degrees degrees;
    float* floats;
};

// Half the lanes at a time, in the compiler's own vectors, which have operators.
inline constexpr std::size_t half_lanes = std::max<std::size_t>(lanes / 2, 1);
using HalfDoubles = double CAMBER_VECTOR_OF(half_lanes * sizeof(double));
using HalfFloats = float CAMBER_VECTOR_OF(half_lanes * sizeof(float));

struct DoublePoints {
    HalfDoubles x;
    HalfDoubles y;
    HalfDoubles z;
};

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

// The formula of the nets is compiled for no instruction set until it is inlined, and so must be what it calls.
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

HWY_INLINE DoublePoints operator+(const DoublePoints& a, const DoublePoints& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

HWY_INLINE DoublePoints operator-(const DoublePoints& a, const DoublePoints& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

template <class Factor>
HWY_INLINE DoublePoints operator*(const Factor& factor, const DoublePoints& p) {
    return {factor * p.x, factor * p.y, factor * p.z};
}

}  // namespace camber::cpu::HWY_NAMESPACE

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

HWY_INLINE void put_narrowed(const HalfDoubles& values, float* to) {
    const auto narrowed = CAMBER_CONVERT_VECTOR(values, HalfFloats);
    std::memcpy(to, &narrowed, sizeof(narrowed));
}

HWY_INLINE void put_narrowed(const DoublePoints& p, float* to) {
    put_narrowed(p.x, to);
    put_narrowed(p.y, to + lanes);
    put_narrowed(p.z, to + 2 * lanes);
}

template <class Value>
HWY_INLINE HalfDoubles from_each_lane(const Value& value) {
    return [&]<std::size_t... Lane>(std::index_sequence<Lane...>)
               HWY_ATTR { return HalfDoubles{value(Lane)...}; }(std::make_index_sequence<half_lanes>());
}

/// `Size` is room enough for a net, and `tension(points, weights)` derives one.
template <bool Rational, std::size_t Size, class Tension>
HWY_INLINE void load_half(const NetGroup& group, std::size_t first_lane, const Placement& placement,
                          LoadedNets<Rational> nets, const Tension& tension) {
    const Degree n = nets.degrees.u;
    const Degree m = nets.degrees.v;
    std::array<const Vec3*, half_lanes> points{};
    std::array<const double*, half_lanes> weights{};
    for (std::size_t lane = 0; lane < half_lanes; ++lane) {
        points[lane] = group.points[std::min(first_lane + lane, group.count - 1)];
        weights[lane] = group.weights[std::min(first_lane + lane, group.count - 1)];
    }
    std::array<DoublePoints, Size> p;
    std::array<HalfDoubles, Size> w;
    for (std::size_t k = 0; k < nets.degrees.point_count(); ++k) {
        p[k] = {from_each_lane([&](std::size_t lane) { return points[lane][k].x; }),
                from_each_lane([&](std::size_t lane) { return points[lane][k].y; }),
                from_each_lane([&](std::size_t lane) { return points[lane][k].z; })};
        // The nets of the next group usually follow.
        CAMBER_PREFETCH(points[0] + lanes * nets.degrees.point_count() + k * half_lanes);
        CAMBER_PREFETCH(points[0] + lanes * nets.degrees.point_count() + k * half_lanes + half_lanes / 2);
        if constexpr (Rational) {
            w[k] = from_each_lane([&](std::size_t lane) { return weights[lane][k]; });
        }
    }
    tension(p.data(), w.data());
    const HalfDoubles zero{};
    const DoublePoints origin{zero + placement.origin.x, zero + placement.origin.y, zero + placement.origin.z};
    const double scale = 1 / placement.scale;
    const DoublePoints corner = scale * (p[0] - origin);
    const HalfDoubles to_first_weight = Rational ? 1 / w[0] : zero;
    // Backward, so that the neighbours of a point have been converted before it.
    for (std::size_t i = n + 1, k = nets.degrees.point_count(); i-- > 0;) {
        CAMBER_UNROLL(4)
        for (std::size_t back = 0; back <= m; ++back) {
            const std::size_t j = m - back;
            float* const entry = nets.entry(--k) + first_lane;
            const std::array next{i < n ? k + m + 1 : k, j < m ? k + 1 : k};
            p[k] = scale * (p[k] - origin);
            put_narrowed(p[k], nets.plain(k) + first_lane);
            if constexpr (Rational) {
                put_narrowed(w[k], nets.plain(k) + first_lane + points_size);
                w[k] *= to_first_weight;
                p[k] = w[k] * (p[k] - corner);
                put_narrowed(p[k], entry);
                put_narrowed(w[k], entry + points_size);
            }
            CAMBER_UNROLL(2)
            for (std::size_t way = 0; way < 2; ++way) {
                float* const difference = entry + (way + 1) * nets.width * lanes;
                put_narrowed(p[next[way]] - p[k], difference);
                if constexpr (Rational) {
                    put_narrowed(w[next[way]] - w[k], difference + points_size);
                }
            }
        }
    }
}

template <bool Rational, bool Bicubic>
HWY_NOINLINE void load_group_of(const NetGroup& group, const Placement& placement, Scratch& loaded) {
    const LoadedNets<Rational> nets(Bicubic ? bicubic : group.degrees, loaded);
    const auto tension = [&](DoublePoints* points, [[maybe_unused]] HalfDoubles* weights) HWY_ATTR {
        if (group.tension == nullptr) {
            return;
        }
        using Matrix = std::conditional_t<Bicubic, CubicBezierMatrix, const BezierMatrix&>;
        const Matrix along_u((*group.tension)[0]);
        const Matrix along_v((*group.tension)[1]);
        if constexpr (Rational) {
            apply_to_net(along_u, along_v, points, weights);
        } else {
            apply_to_net(along_u, along_v, points);
        }
    };
    for (std::size_t first = 0; first < (group.count == 1 ? 1 : lanes); first += half_lanes) {
        load_half<Rational, Bicubic ? bicubic.point_count() : max_net_size>(group, first, placement, nets, tension);
    }
    for (float* vector = nets.floats; group.count == 1 && vector < nets.extent(); vector += lanes) {
        hn::Store(hn::Set(tag, *vector), tag, vector);
    }
    // The differences along a diagonal of the net stand for all.
    Lanes longest = hn::Zero(tag);
    const Degree steps = std::max(nets.degrees.u, nets.degrees.v);
    for (std::size_t k = 0; k < steps; ++k) {
        const float* entry = nets.entry(nets.degrees.at(k * nets.degrees.u / steps, k * nets.degrees.v / steps));
        longest = hn::Max(longest, hn::Max(squared_length(load(entry + nets.width * lanes)),
                                           squared_length(load(entry + 2 * nets.width * lanes))));
    }
    hn::Store(hn::Sqrt(longest), tag, nets.extent());
}

inline void load_group(const NetGroup& group, const Placement& placement, Scratch& loaded) {
    const auto polynomial = group.degrees == bicubic ? load_group_of<false, true> : load_group_of<false, false>;
    (group.rational ? load_group_of<true, false> : polynomial)(group, placement, loaded);
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
