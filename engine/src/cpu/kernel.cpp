// A tensor-product patch is separable. First, with a row of the grid in each SIMD lane, the net is reduced along u
// to the coefficients of that row's curves. Then, with a column in each lane, those curves are evaluated.
#include "cpu/kernel.hpp"

#include <algorithm>

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/kernel.cpp"
#include <hwy/foreach_target.h>  // NOLINT(misc-header-include-cycle)
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, max_lanes>;
using Lanes = hn::Vec<Tag>;
constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);

/// A point in each lane.
struct Points {
    Lanes x;
    Lanes y;
    Lanes z;
};

HWY_INLINE Points broadcast(const Float3& p) {
    return {hn::Set(tag, p.x), hn::Set(tag, p.y), hn::Set(tag, p.z)};
}

HWY_INLINE Points scaled(const Points& p, Lanes factor) {
    return {hn::Mul(p.x, factor), hn::Mul(p.y, factor), hn::Mul(p.z, factor)};
}

HWY_INLINE Points add_scaled(const Points& sum, const Points& p, Lanes factor) {
    return {hn::MulAdd(p.x, factor, sum.x), hn::MulAdd(p.y, factor, sum.y), hn::MulAdd(p.z, factor, sum.z)};
}

HWY_INLINE Points cross(const Points& a, const Points& b) {
    return {hn::NegMulAdd(a.z, b.y, hn::Mul(a.y, b.z)), hn::NegMulAdd(a.x, b.z, hn::Mul(a.z, b.x)),
            hn::NegMulAdd(a.y, b.x, hn::Mul(a.x, b.y))};
}

HWY_INLINE Points add_cross(const Points& sum, const Points& a, const Points& b) {
    return {hn::NegMulAdd(a.z, b.y, hn::MulAdd(a.y, b.z, sum.x)), hn::NegMulAdd(a.x, b.z, hn::MulAdd(a.z, b.x, sum.y)),
            hn::NegMulAdd(a.y, b.x, hn::MulAdd(a.x, b.y, sum.z))};
}

HWY_INLINE void store(const Points& p, Float3* out) {
    hn::StoreInterleaved3(p.x, p.y, p.z, tag, &out->x);
}

/// Values that are stored `stride` apart for each k. A lane takes consecutive ones, or all take the same.
template <bool Broadcast>
struct Planes {
    const float* first;
    std::size_t stride;

    HWY_INLINE Lanes operator[](std::size_t k) const {
        return Broadcast ? hn::Set(tag, first[k * stride]) : hn::LoadU(tag, first + k * stride);
    }
    HWY_INLINE Points point(std::size_t k) const { return {(*this)[3 * k], (*this)[3 * k + 1], (*this)[3 * k + 2]}; }
};

/// A line of a net, the same in all lanes.
struct NetLine {
    const Float3* first;
    std::ptrdiff_t step;

    HWY_INLINE Points point(std::size_t k) const { return broadcast(first[static_cast<std::ptrdiff_t>(k) * step]); }
};

/// The sum of weights[k] * curve.point(first + k) up to k = degree.
template <class Curve, class Basis>
HWY_INLINE Points blend(const Curve& curve, std::size_t first, const Basis& weights, Degree degree) {
    Points sum = scaled(curve.point(first), weights[0]);
#pragma GCC unroll 5
    for (std::size_t k = 1; k <= degree; ++k) {
        sum = add_scaled(sum, curve.point(first + k), weights[k]);
    }
    return sum;
}

/// The curves of `lanes` rows lie together, so that every coefficient is at a fixed offset from its row.
HWY_INLINE void put(float* block, std::size_t k, const Points& p) {
    hn::StoreU(p.x, tag, block + (3 * k) * lanes);
    hn::StoreU(p.y, tag, block + (3 * k + 1) * lanes);
    hn::StoreU(p.z, tag, block + (3 * k + 2) * lanes);
}

template <bool Broadcast>
HWY_INLINE Planes<Broadcast> basis_at(const float* values, std::size_t stride, std::size_t sample) {
    return {values + sample, stride};
}

/// Any degrees: a row has the curves of S, Su and Sv.
class AnyDegrees {
public:
    AnyDegrees(Degrees degrees, BasisTable& rows, BasisTable& columns)
        : n_(degrees.u),
          m_(degrees.v),
          row_stride_(rows.stride()),
          stride_(columns.stride()),
          u_(rows.values(n_).data()),
          du_(rows.values(n_ - 1).data()),
          v_(columns.values(m_).data()),
          dv_(columns.values(m_ - 1).data()) {}

    HWY_INLINE std::size_t coefficient_count() const { return 3 * m_ + 2; }

    HWY_INLINE void reduce(const FloatNet& net, std::size_t row, float* block) const {
        const auto u = basis_at<false>(u_, row_stride_, row);
        const auto du = basis_at<false>(du_, row_stride_, row);
        const auto step = static_cast<std::ptrdiff_t>(m_ + 1);
        for (std::size_t j = 0; j <= m_; ++j) {
            put(block, j, blend(NetLine{&net.points[j], step}, 0, u, n_));
            put(block, m_ + 1 + j, blend(NetLine{&net.du[j], step}, 0, du, n_ - 1));
            if (j < m_) {
                put(block, 2 * m_ + 2 + j, blend(NetLine{&net.dv[j], step}, 0, u, n_));
            }
        }
    }

    template <std::size_t Count, bool OneRow>
    HWY_INLINE std::array<Points, Count> positions(Planes<OneRow> curves, std::size_t column) const {
        std::array<Points, Count> points{};
        for (std::size_t n = 0; n < Count; ++n) {
            points[n] = blend(curves, 0, basis_at<!OneRow>(v_, stride_, column + n * lanes), m_);
        }
        return points;
    }

    template <std::size_t Count, bool OneRow>
    HWY_INLINE std::array<Points, Count> normals(Planes<OneRow> curves, std::size_t column) const {
        std::array<Points, Count> crosses{};
        for (std::size_t n = 0; n < Count; ++n) {
            crosses[n] = cross(blend(curves, m_ + 1, basis_at<!OneRow>(v_, stride_, column + n * lanes), m_),
                               blend(curves, 2 * m_ + 2, basis_at<!OneRow>(dv_, stride_, column + n * lanes), m_ - 1));
        }
        return crosses;
    }

private:
    Degree n_;
    Degree m_;
    std::size_t row_stride_;
    std::size_t stride_;
    const float* u_;
    const float* du_;
    const float* v_;
    const float* dv_;
};

/// Bicubic, in powers of u - 1/2 and v - 1/2. Along a row, Su x Sv is one quintic, which is cheaper than its two
/// factors and their product.
class Bicubic {
public:
    Bicubic(const BasisTable& rows, const BasisTable& columns)
        : u_(rows.centred().data()), v_(columns.centred().data()) {}

    static constexpr std::size_t coefficient_count() { return 4 + 6; }

    HWY_INLINE void reduce(const FloatNet& net, std::size_t row, float* block) const {
        std::array<Points, 4> s{};
        std::array<Points, 4> su{};
#pragma GCC unroll 4
        for (std::size_t b = 0; b < 4; ++b) {
            const NetLine powers{&net.powers[b], 4};
            const NetLine du{&net.du[b], 4};
            // Of a BS-patch's eleven coefficients, those of the two highest powers of v are linear in u.
            const bool linear = b >= 2 && net.is_bs;
            s[b] = linear ? horner<1, false, 1>(powers, 0, u_ + row)[0] : horner<1, false, 3>(powers, 0, u_ + row)[0];
            su[b] = linear ? du.point(0) : horner<1, false, 2>(du, 0, u_ + row)[0];
            put(block, b, s[b]);
        }
        const std::array sv{s[1], scaled(s[2], hn::Set(tag, 2.0F)), scaled(s[3], hn::Set(tag, 3.0F))};
#pragma GCC unroll 6
        for (std::size_t k = 0; k < 6; ++k) {
            const std::size_t first = k < 2 ? 0 : k - 2;
            Points sum = cross(su[first], sv[k - first]);
#pragma GCC unroll 2
            for (std::size_t a = first + 1; a <= std::min<std::size_t>(k, 3); ++a) {
                sum = add_cross(sum, su[a], sv[k - a]);
            }
            put(block, 4 + k, sum);
        }
    }

    template <std::size_t Count, bool OneRow>
    HWY_INLINE std::array<Points, Count> positions(Planes<OneRow> curves, std::size_t column) const {
        return horner<Count, !OneRow, 3>(curves, 0, v_ + column);
    }

    template <std::size_t Count, bool OneRow>
    HWY_INLINE std::array<Points, Count> normals(Planes<OneRow> curves, std::size_t column) const {
        return horner<Count, !OneRow, 5>(curves, 4, v_ + column);
    }

private:
    /// A polynomial at `Count` vectors of samples, which share the loads of its coefficients.
    template <std::size_t Count, bool OneSample, Degree N, class Curve>
    static HWY_INLINE std::array<Points, Count> horner(const Curve& curve, std::size_t first, const float* samples) {
        const Planes<OneSample> t{samples, lanes};
        std::array<Points, Count> sums{};
        sums.fill(curve.point(first + N));
#pragma GCC unroll 5
        for (std::size_t k = 1; k <= N; ++k) {
            const Points c = curve.point(first + N - k);
#pragma GCC unroll 2
            for (std::size_t n = 0; n < Count; ++n) {
                sums[n] = add_scaled(c, sums[n], t[n]);
            }
        }
        return sums;
    }

    const float* u_;
    const float* v_;
};

/// Normalises, and keeps the least squared length it has seen. A careful one gives zero below the floor.
template <bool Careful>
struct Normalizer {
    Lanes floor;
    Lanes least;

    HWY_INLINE Points operator()(const Points& n) {
        const Lanes squared = hn::MulAdd(n.x, n.x, hn::MulAdd(n.y, n.y, hn::Mul(n.z, n.z)));
        least = hn::Min(least, squared);
        const Lanes guess = hn::ApproximateReciprocalSqrt(squared);
        const Lanes newton = hn::MulAdd(hn::Mul(squared, guess), guess, hn::Set(tag, -3.0F));
        const Lanes factor = hn::Mul(hn::Mul(guess, hn::Set(tag, -0.5F)), newton);
        return scaled(n, Careful ? hn::IfThenElseZero(hn::Gt(squared, floor), factor) : factor);
    }
};

/// The output is too large for the cache, so its lines are asked for well before they are written.
template <std::size_t Count>
HWY_INLINE void prefetch(const Float3* place) {
    constexpr std::size_t ahead = 2048;
    constexpr std::size_t line = 64;
    for (std::size_t byte = 0; byte < Count * lanes * sizeof(Float3); byte += line) {
        __builtin_prefetch(reinterpret_cast<const char*>(place) + ahead + byte, 1);
    }
}

template <std::size_t Count, class Patch, class Curves, class Normalize>
HWY_INLINE void emit(const Patch& patch, Curves curves, std::size_t column, Normalize& normalize, Float3* positions,
                     Float3* normals) {
    const std::array points = patch.template positions<Count>(curves, column);
#pragma GCC unroll 2
    for (std::size_t n = 0; n < Count; ++n) {
        store(points[n], positions + n * lanes);
    }
    const std::array crosses = patch.template normals<Count>(curves, column);
#pragma GCC unroll 2
    for (std::size_t n = 0; n < Count; ++n) {
        store(normalize(crosses[n]), normals + n * lanes);
    }
}

template <bool Careful, class Patch>
HWY_INLINE bool sweep(const Patch& patch, const FloatNet& net, std::size_t height, std::size_t size,
                      float* HWY_RESTRICT block, Float3* HWY_RESTRICT positions, Float3* HWY_RESTRICT normals) {
    const float shortest = 1e-3F * net.extent * net.extent;
    const float floor = std::max(shortest * shortest, 1e-35F);
    Normalizer<Careful> normalize{hn::Set(tag, floor), hn::Set(tag, 2 * floor)};

    // A level is usually a power of two, which leaves one column over. A few such columns are cheaper downward.
    const std::size_t across = size < lanes || size % lanes <= 2 ? size - size % lanes : size;
    for (std::size_t top = 0; top < height; top += lanes) {
        const std::size_t rows = std::min(lanes, height - top);
        patch.reduce(net, top, block);
        for (std::size_t row = 0; row < rows; ++row) {
            const Planes<true> curves{block + row, lanes};
            const std::size_t start = (top + row) * size;
            std::size_t column = 0;
            for (; column + 2 * lanes <= across; column += 2 * lanes) {
                prefetch<2>(positions + start + column);
                prefetch<2>(normals + start + column);
                emit<2>(patch, curves, column, normalize, positions + start + column, normals + start + column);
            }
            for (; column < across; column += lanes) {
                const std::size_t last = std::min(column, across - lanes);
                emit<1>(patch, curves, last, normalize, positions + start + last, normals + start + last);
            }
        }
        for (std::size_t column = across; column < size; ++column) {
            std::array<Float3, 2 * lanes> strip;
            emit<1>(patch, Planes<false>{block, lanes}, column, normalize, strip.data(), strip.data() + lanes);
            for (std::size_t row = 0; row < rows; ++row) {
                positions[(top + row) * size + column] = strip[row];
                normals[(top + row) * size + column] = strip[lanes + row];
            }
        }
    }
    return hn::AllTrue(tag, hn::Gt(normalize.least, normalize.floor));
}

template <class Patch>
HWY_NOINLINE bool grid_of(const Patch patch, const FloatNet& net, std::size_t height, std::size_t size,
                          std::vector<float>& scratch, Float3* positions, Float3* normals) {
    scratch.resize(std::max(scratch.size(), 3 * lanes * patch.coefficient_count()));
    return sweep<false>(patch, net, height, size, scratch.data(), positions, normals) ||
           sweep<true>(patch, net, height, size, scratch.data(), positions, normals);
}

bool grid(const FloatNet& net, BasisTable& rows, BasisTable& columns, std::vector<float>& scratch,
          std::span<Float3> positions, std::span<Float3> normals) {
    if (net.degrees == bicubic) {
        return grid_of(Bicubic(rows, columns), net, rows.size(), columns.size(), scratch, positions.data(),
                       normals.data());
    }
    return grid_of(AnyDegrees(net.degrees, rows, columns), net, rows.size(), columns.size(), scratch, positions.data(),
                   normals.data());
}

void curve(const FloatNet& net, Line line, BasisTable& basis, std::span<Float3> positions) {
    const float* const values = basis.values(line.count - 1).data();
    const NetLine control{&net.points[line.first], line.step};
    const std::size_t size = basis.size();
    const std::size_t stride = basis.stride();
    const auto run = [&](Degree degree) HWY_ATTR {
        for (std::size_t sample = 0; sample < size; sample += lanes) {
            store(blend(control, 0, basis_at<false>(values, stride, sample), degree), &positions[sample]);
        }
    };
    if (line.count == 4) {
        run(3);  // unrolled, with its points in registers
    } else {
        run(line.count - 1);
    }
}

}  // namespace

void describe(Kernels& kernels) {  // NOLINT(misc-use-internal-linkage): exported by Highway's table
    kernels = {grid, curve, hwy::TargetName(HWY_TARGET)};
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace camber::cpu {

HWY_EXPORT(describe);

Kernels best_kernels() {
    Kernels kernels{};
    HWY_DYNAMIC_DISPATCH(describe)(kernels);
    return kernels;
}

}  // namespace camber::cpu
#endif
