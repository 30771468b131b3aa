// The kernel for polynomial patches of any degrees. Highway includes this once for each instruction set.
//
// First, with a row of the grid in each lane, the net is reduced along u to the curves of S, Su and Sv on that row.
// Then, with a column in each lane, those curves are evaluated.
#if defined(CAMBER_CPU_ANY_DEGREES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CAMBER_CPU_ANY_DEGREES_INL
#undef CAMBER_CPU_ANY_DEGREES_INL
#else
#define CAMBER_CPU_ANY_DEGREES_INL
#endif

#include "cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

inline void load_any(NetView bezier, const Placement& placement, FloatNet& net) {
    const auto [n, m] = bezier.degrees;
    Float3 longest(0);
    for (std::size_t i = 0, k = 0; i <= n; ++i) {
        for (std::size_t j = 0; j <= m; ++j, ++k) {
            net.points[k] = placement.to_local(bezier(i, j));
            net.du[k] = (bezier(std::min(i + 1, n), j) - bezier(i, j)) * (1 / placement.scale);
            net.dv[k] = (bezier(i, std::min(j + 1, m)) - bezier(i, j)) * (1 / placement.scale);
            longest = glm::max(longest, glm::max(glm::abs(net.du[k]), glm::abs(net.dv[k])));
        }
    }
    net.extent = std::max({longest.x, longest.y, longest.z});
}

/// Values that are stored `stride` apart for each k. A lane takes consecutive ones, or all take the same.
template <bool Broadcast>
struct Planes {
    const float* first;
    std::size_t stride;

    HWY_INLINE Lanes operator[](std::size_t k) const {
        return Broadcast ? hn::Set(tag, first[k * stride]) : hn::LoadU(tag, first + k * stride);
    }
    [[nodiscard]] HWY_INLINE Points point(std::size_t k) const {
        return {(*this)[3 * k], (*this)[3 * k + 1], (*this)[3 * k + 2]};
    }
};

/// A line of a net, the same in all lanes.
struct NetLine {
    const Float3* first;
    std::ptrdiff_t step;

    [[nodiscard]] HWY_INLINE Points point(std::size_t k) const {
        return broadcast(first[static_cast<std::ptrdiff_t>(k) * step]);
    }
};

/// The Bernstein polynomials of one degree at the samples of a table.
class Basis {
public:
    Basis(BasisTable& table, Degree degree)
        : values_(table.values<float>(degree).data()), stride_(table.stride()), degree_(degree) {}

    /// The Bezier curve that starts at curve.point(first), at one sample or at those from `sample` on.
    template <bool OneSample, class Curve>
    [[nodiscard]] HWY_INLINE Points blend(const Curve& curve, std::size_t first, std::size_t sample) const {
        const Planes<OneSample> weights{values_ + sample, stride_};
        Points sum = scaled(curve.point(first), weights[0]);
#pragma GCC unroll 5
        for (std::size_t k = 1; k <= degree_; ++k) {
            sum = add_scaled(sum, curve.point(first + k), weights[k]);
        }
        return sum;
    }

private:
    const float* values_;
    std::size_t stride_;
    Degree degree_;
};

/// The curves of `lanes` rows. They lie together, so that every coefficient is at a fixed offset from its row.
class RowCurves {
public:
    RowCurves(Degrees degrees, BasisTable& rows, BasisTable& columns, Scratch& scratch)
        : size_(degrees.v + 1),
          u_(rows, degrees.u),
          du_(rows, degrees.u - 1),
          v_(columns, degrees.v),
          dv_(columns, degrees.v - 1),
          block_(scratch.floats(3 * size_ * points_size)) {}

    HWY_INLINE void reduce(const FloatNet& net, std::size_t top) const {
        const auto step = static_cast<std::ptrdiff_t>(size_);
        for (std::size_t j = 0; j < size_; ++j) {
            put(u_.blend<false>(NetLine{&net.points[j], step}, 0, top), block_ + j * points_size);
            put(du_.blend<false>(NetLine{&net.du[j], step}, 0, top), block_ + (size_ + j) * points_size);
            put(u_.blend<false>(NetLine{&net.dv[j], step}, 0, top), block_ + (2 * size_ + j) * points_size);
        }
    }

    /// Writes `lanes` points: along one of the rows from `column` on, or else down that column.
    template <bool OneRow, class Normalize>
    HWY_INLINE void emit(std::size_t row, std::size_t column, Normalize& normalize, Float3* positions,
                         Float3* normals) const {
        const Planes<OneRow> curves{block_ + row, lanes};
        store(v_.blend<!OneRow>(curves, 0, column), positions);
        store(normalize(cross(v_.blend<!OneRow>(curves, size_, column), dv_.blend<!OneRow>(curves, 2 * size_, column))),
              normals);
    }

private:
    std::size_t size_;
    Basis u_;
    Basis du_;
    Basis v_;
    Basis dv_;
    float* block_;
};

HWY_NOINLINE inline bool any_grid(const FloatNet& net, BasisTable& rows, BasisTable& columns, Scratch& scratch,
                                  Float3* positions, Float3* normals) {
    constexpr std::size_t ahead = 160;
    const RowCurves curves(net.degrees, rows, columns, scratch);
    Normalizer<true> normalize(net);
    // A level is usually a power of two, which leaves one column over. A few such columns are cheaper downward.
    const std::size_t size = columns.size();
    const std::size_t across = size < lanes || size % lanes <= 2 ? size - size % lanes : size;
    for (std::size_t top = 0; top < rows.size(); top += lanes) {
        const std::size_t height = std::min(lanes, rows.size() - top);
        curves.reduce(net, top);
        for (std::size_t row = 0; row < height; ++row) {
            for (std::size_t next = 0; next < across; next += lanes) {
                const std::size_t column = std::min(next, across - lanes);
                const std::size_t vertex = (top + row) * size + column;
                prefetch(positions + vertex + ahead, lanes);
                prefetch(normals + vertex + ahead, lanes);
                curves.emit<true>(row, column, normalize, positions + vertex, normals + vertex);
            }
        }
        for (std::size_t column = across; column < size; ++column) {
            std::array<Float3, 2 * lanes> strip;
            curves.emit<false>(0, column, normalize, strip.data(), strip.data() + lanes);
            for (std::size_t row = 0; row < height; ++row) {
                positions[(top + row) * size + column] = strip[row];
                normals[(top + row) * size + column] = strip[lanes + row];
            }
        }
    }
    return normalize.all_regular();
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
