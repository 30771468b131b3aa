// The kernel for bicubic patches. Highway includes this once for each instruction set.
//
// With a column of the grid in each lane, the net is first reduced to polynomials in u - 1/2: a cubic for S and a
// quintic for Su x Sv. Their even and odd parts then give two rows at once, mirrored about the middle of the patch.
#if defined(CAMBER_CPU_BICUBIC_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CAMBER_CPU_BICUBIC_INL
#undef CAMBER_CPU_BICUBIC_INL
#else
#define CAMBER_CPU_BICUBIC_INL
#endif

#include <cstring>

#include "base/compiler.hpp"
#include "cpu/seam-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

inline void load_bicubic(NetView bezier, const Placement& placement, FloatNet& net) {
    // x, y, z and a spare, in the compiler's own vectors.
    using Doubles = double CAMBER_VECTOR_OF(4 * sizeof(double));
    using Floats = float CAMBER_VECTOR_OF(4 * sizeof(float));
    const auto write = [](Floats from, Float3* to) HWY_ATTR { std::memcpy(&to->x, &from, sizeof(from)); };
    const Doubles origin{placement.origin.x, placement.origin.y, placement.origin.z};
    const double scale = 1 / placement.scale;
    std::array<std::array<Doubles, 4>, 4> columns;
    CAMBER_UNROLL(4)
    for (std::size_t i = 0; i < 4; ++i) {
        std::array<Doubles, 4> row;
        CAMBER_UNROLL(4)
        for (std::size_t j = 0; j < 4; ++j) {
            const Vec3& point = bezier.points[bicubic.at(i, j)];
            row[j] = (Doubles{point.x, point.y, point.z} - origin) * scale;
            write(CAMBER_CONVERT_VECTOR(row[j], Floats), &net.points[bicubic.at(i, j)]);
        }
        row = powers_of(row);
        for (std::size_t j = 0; j < 4; ++j) {
            columns[j][i] = row[j];
        }
    }
    for (std::array<Doubles, 4>& column : columns) {
        column = powers_of(column);
    }
    Floats all{};
    Floats beyond_bs{};
    CAMBER_UNROLL(16)
    for (std::size_t k = 1; k < bicubic.point_count(); ++k) {
        const std::size_t i = k / 4;
        const std::size_t j = k % 4;
        const Floats term = CAMBER_CONVERT_VECTOR(columns[j][i], Floats);
        write(static_cast<float>(i) * term, &net.du[k]);
        write(static_cast<float>(j) * term, &net.dv[k]);
        (i >= 2 && j >= 2 ? beyond_bs : all) += term < 0 ? -term : term;
    }
    all += beyond_bs;
    net.extent = std::max({all[0], all[1], all[2]}) / 2;
    net.is_bs = std::max({beyond_bs[0], beyond_bs[1], beyond_bs[2]}) < 1e-8F * net.extent;
}

HWY_INLINE CubicCurve cubic_of(const FloatNet& net, Line line) {
    return CubicCurve({broadcast(net.points[line[0]]), broadcast(net.points[line[1]]), broadcast(net.points[line[2]]),
                       broadcast(net.points[line[3]])});
}

/// `lanes` columns have ten coefficients: those of S, already interleaved, and those of Su x Sv.
inline constexpr std::size_t block_size = 10 * points_size;

/// Where the kernel writes. A row is at least `lanes` wide.
struct Output {
    Float3* positions;
    Float3* normals;
    std::size_t width;
    std::size_t in_blocks;  ///< The columns that they cover.

    [[nodiscard]] std::size_t block_count() const { return (in_blocks + lanes - 1) / lanes; }
    /// The last block overlaps the one before it.
    [[nodiscard]] std::size_t column(std::size_t block) const { return std::min(block * lanes, in_blocks - lanes); }
};

template <Degree N>
HWY_INLINE Points horner(const Float3* c, Lanes t) {
    Points sum = broadcast(c[N]);
    CAMBER_UNROLL(3)
    for (std::size_t k = 1; k <= N; ++k) {
        sum = add_scaled(broadcast(c[N - k]), sum, t);
    }
    return sum;
}

/// Su x Sv in powers of u - 1/2.
HWY_INLINE std::array<Points, 6> normal_powers(const FloatNet& net, Lanes v) {
    std::array<Points, 3> su;
    std::array<Points, 4> sv;
    CAMBER_UNROLL(4)
    for (std::size_t a = 0; a < 4; ++a) {
        // Of a BS-patch's eleven coefficients, those of the two highest powers of u are linear in v.
        const bool linear = a >= 2 && net.is_bs;
        if (a > 0) {
            su[a - 1] = linear ? horner<1>(&net.du[4 * a], v) : horner<3>(&net.du[4 * a], v);
        }
        sv[a] = linear ? horner<0>(&net.dv[4 * a + 1], v) : horner<2>(&net.dv[4 * a + 1], v);
    }
    std::array<Points, 6> quintic;
    CAMBER_UNROLL(6)
    for (std::size_t k = 0; k < 6; ++k) {
        const std::size_t first = k < 3 ? 0 : k - 3;
        quintic[k] = cross(su[first], sv[k - first]);
        CAMBER_UNROLL(2)
        for (std::size_t a = first + 1; a <= std::min<std::size_t>(k, 2); ++a) {
            quintic[k] = add_cross(quintic[k], su[a], sv[k - a]);
        }
    }
    return quintic;
}

/// Fills the blocks, and writes the positions of the sides u = 0 and u = 1 if they are among the rows.
HWY_INLINE void reduce(const FloatNet& net, std::span<const float> u, const float* v, Output out,
                       float* HWY_RESTRICT blocks) {
    const std::array curves{cubic_of(net, bicubic.along_v(0)), cubic_of(net, bicubic.along_v(1)),
                            cubic_of(net, bicubic.along_v(2)), cubic_of(net, bicubic.along_v(3))};
    for (std::size_t block = 0; block < out.block_count(); ++block, blocks += block_size) {
        const std::size_t column = out.column(block);
        const Lanes t = in_thirds(hn::LoadU(tag, v + column));
        Cubic points;
        CAMBER_UNROLL(4)
        for (std::size_t i = 0; i < 4; ++i) {
            points[i] = interleaved(curves[i](t));
        }
        if (u.front() == -0.5F) {
            put(points[0], &out.positions[column].x);
        }
        if (u.back() == 0.5F) {
            put(points[3], &out.positions[(u.size() - 1) * out.width + column].x);
        }
        const Cubic powers = powers_of(points);
        const std::array quintic = normal_powers(net, t);
        CAMBER_UNROLL(10)
        for (std::size_t k = 0; k < 10; ++k) {
            put(k < 4 ? powers[k] : quintic[k - 4], blocks + k * points_size);
        }
    }
}

template <bool Careful>
HWY_INLINE bool sweep_rows(const FloatNet& net, std::span<const float> u, Output out,
                           const float* HWY_RESTRICT blocks) {
    Normalizer<Careful> normalize(hn::Set(tag, net.extent));
    const std::size_t size = u.size() * out.width;
    for (std::size_t row = 0; 2 * row < u.size(); ++row) {
        const Lanes t = hn::Set(tag, u[row]);
        const std::size_t own = row * out.width;
        const std::size_t opposite = size - out.width - own;
        const bool is_side = std::abs(u[row]) == 0.5F;
        // What is written later: the next patch or, in a patch that outgrows the cache, the next rows.
        const std::array later = size <= 5000 ? std::array{size + 2 * own, size + 2 * own + out.width}
                                              : std::array{own + out.width, opposite - std::min(opposite, out.width)};
        // A row that is its own opposite is written twice, so the opposite comes first.
        for (std::size_t block = 0; block < out.block_count(); ++block) {
            const std::size_t column = out.column(block);
            const auto coefficient = [&](std::size_t k)
                                         HWY_ATTR { return load(blocks + block * block_size + k * points_size); };
            const Mirrored normals = mirrored<5>([&](std::size_t k) HWY_ATTR { return coefficient(4 + k); }, t);
            const Mirrored unit{normalize(normals.at_t), normalize(normals.opposite)};
            for (const Float3* array : {out.positions, out.normals}) {
                prefetch(array + later[0] + column, lanes);
                prefetch(array + later[1] + column, lanes);
            }
            if (!is_side) {
                const Mirrored positions = mirrored<3>(coefficient, t);
                put(positions.opposite, &out.positions[opposite + column].x);
                put(positions.at_t, &out.positions[own + column].x);
            }
            put(interleaved(unit.opposite), &out.normals[opposite + column].x);
            put(interleaved(unit.at_t), &out.normals[own + column].x);
        }
    }
    return normalize.all_regular();
}

/// The side v = 0 or v = 1, with a row in each lane. It is the last column of the output.
HWY_INLINE bool sweep_side(const FloatNet& net, const BasisTable& rows, float v, Output out) {
    const CubicCurve side = cubic_of(net, bicubic.along_u(v < 0 ? 0 : 3));
    const std::array quintic = normal_powers(net, hn::Set(tag, v));
    Normalizer<true> normalize(hn::Set(tag, net.extent));
    for (std::size_t top = 0; top < rows.size(); top += lanes) {
        const Lanes t = in_thirds(hn::LoadU(tag, &rows.centred()[top]));
        std::array<Float3, 2 * lanes> strip;
        put(interleaved(side(t)), &strip[0].x);
        put(interleaved(normalize(mirrored<5>([&](std::size_t k) HWY_ATTR { return quintic[k]; }, t).at_t)),
            &strip[lanes].x);
        for (std::size_t row = 0; row < std::min(lanes, rows.size() - top); ++row) {
            out.positions[(top + row + 1) * out.width - 1] = strip[row];
            out.normals[(top + row + 1) * out.width - 1] = strip[lanes + row];
        }
    }
    return normalize.all_regular();
}

HWY_NOINLINE inline bool bicubic_grid(const FloatNet& net, const BasisTable& rows, const BasisTable& columns,
                                      Scratch& scratch, Vertices vertices) {
    Float3* positions = vertices.positions.data();
    Float3* normals = vertices.normals.data();
    const std::span u = rows.centred().first(rows.size());
    const std::span v = columns.centred().first(columns.size());
    // A level is usually a power of two, which leaves one column over.
    const bool has_side_over = v.size() % lanes == 1 && std::abs(v.back()) == 0.5F;
    Output out{positions, normals, v.size(), v.size() - (has_side_over ? 1 : 0)};
    const bool is_narrow = v.size() < lanes && !has_side_over;
    if (is_narrow) {
        Float3* const wide = scratch.points(2 * u.size() * lanes);
        out = {wide, wide + u.size() * lanes, lanes, lanes};
    }
    float* const blocks = scratch.floats((out.block_count() + 1) * block_size);
    reduce(net, u, v.data(), out, blocks);
    const bool all_regular = sweep_rows<false>(net, u, out, blocks) || sweep_rows<true>(net, u, out, blocks);
    for (std::size_t row = 0; is_narrow && row < u.size(); ++row) {
        for (std::size_t column = 0; column < v.size(); ++column) {
            *positions++ = out.positions[row * lanes + column];
            *normals++ = out.normals[row * lanes + column];
        }
    }
    return (!has_side_over || sweep_side(net, rows, v.back(), out)) && all_regular;
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
