// The kernel for patches of any degrees, with mild weights or none. Highway includes this once for each instruction
// set.
//
// Each lane has a row of a grid: the same row of many patches, or many rows of one. Its net is reduced along u to the
// curves of S, Su and Sv on that row. Those are evaluated a column at a time, and last the lanes are parted.
#if defined(CAMBER_CPU_GROUP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CAMBER_CPU_GROUP_INL
#undef CAMBER_CPU_GROUP_INL
#else
#define CAMBER_CPU_GROUP_INL
#endif

#include "base/compiler.hpp"
#include "cpu/group_nets-inl.hpp"
#include "cpu/seam-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

/// Lane k of vector 0, 1, 2 and so on goes to `to[k]`, and after it.
HWY_INLINE void part_lanes(const float* vectors, std::size_t count, float* base,
                           const std::array<std::size_t, lanes>& to) {
#if HWY_TARGET != HWY_SCALAR
    using Native = float CAMBER_VECTOR_OF(sizeof(Lanes));
    const auto low = [](std::size_t k) { return k / 4 * 4 + k % 4 / 2 + k % 2 * lanes; };
    const auto high = [](std::size_t k) { return k / 4 * 4 + k % 4 / 2 + k % 2 * lanes + 2; };
    for (std::size_t next = 0; next < count && count >= 4; next += 4) {
        const std::size_t first = std::min(next, count - 4);
        const auto vector = [&](std::size_t k) HWY_ATTR { return hn::Load(tag, vectors + (first + k) * lanes); };
        const std::array pairs{shuffled(vector(0), vector(2), low), shuffled(vector(1), vector(3), low),
                               shuffled(vector(0), vector(2), high), shuffled(vector(1), vector(3), high)};
        const std::array fours{shuffled(pairs[0], pairs[1], low), shuffled(pairs[0], pairs[1], high),
                               shuffled(pairs[2], pairs[3], low), shuffled(pairs[2], pairs[3], high)};
        const auto write = [&]<std::size_t Lane>() HWY_ATTR {
            constexpr std::size_t block = Lane / 4 * 4;
            const auto all = CAMBER_BIT_CAST(Native, fours[Lane % 4]);
            const auto four = CAMBER_SHUFFLE_VECTORS(all, all, block, block + 1, block + 2, block + 3);
            std::memcpy(base + to[Lane] + first, &four, sizeof(four));
        };
        [&]<std::size_t... Lane>(std::index_sequence<Lane...>)
            HWY_ATTR { (write.template operator()<Lane>(), ...); }(std::make_index_sequence<lanes>());
    }
#endif
    for (std::size_t k = 0; k < count * lanes && (count < 4 || lanes < 4); ++k) {
        base[to[k % lanes] + k / lanes] = vectors[k];
    }
}

/// The Bernstein polynomials of a degree and of the one below, at the samples of a table.
struct Bases {
    Bases(BasisTable& table, Degree degree)
        : own(table.values<float>(degree).data()),
          lower(table.values<float>(degree - 1).data()),
          stride(table.stride()),
          centred(table.centred().data()) {}

    const float* own;
    const float* lower;
    std::size_t stride;
    const float* centred;
};

/// `Fixed` is the degree in both directions, or 0 for any.
template <bool Rational, Degree Fixed>
class RowKernel {
public:
    using Nets = LoadedNets<Rational>;
    static constexpr std::size_t width = Nets::width;

    HWY_INLINE RowKernel(Degrees degrees, Scratch& loaded, BasisTable& rows, BasisTable& columns, Scratch& scratch)
        : nets_(degrees, loaded),
          u_(rows, degrees.u),
          v_(columns, degrees.v),
          size_(columns.size()),
          curves_(scratch.floats((degrees.v + 1) * curve_entry + 2 * (size_ + rows.size()) * points_size)),
          positions_(curves_ + (degrees.v + 1) * curve_entry),
          normals_(positions_ + size_ * points_size),
          normalize_(hn::Load(tag, nets_.extent())) {}

    /// That row in all lanes, or those from it on. Bit by bit it fetches as many vertices of `out`, from `later` on.
    template <bool OneRow>
    HWY_INLINE void evaluate(std::size_t row, Vertices out, std::size_t later) {
        reduce<OneRow>(row);
        for (std::size_t column = 0; column < size_; ++column) {
            prefetch(out.positions.data() + later + column * lanes, lanes);
            prefetch(out.normals.data() + later + column * lanes, lanes);
            const Samples samples = samples_at<true>(column);
            put(samples.positions, position(column));
            put(samples.normals, normals_ + column * points_size);
        }
    }

    /// With a column in each lane. `out` starts at the row.
    HWY_INLINE void write_row(std::size_t row, Vertices out) {
        reduce<true>(row);
        for (std::size_t left = 0; left < size_; left += lanes) {
            const auto copy = [&](const Points& points, std::span<Float3> to) HWY_ATTR {
                if (left + lanes <= size_) {
                    store(points, &to[left]);
                    return;
                }
                std::array<Float3, lanes> parted;
                store(points, parted.data());
                std::copy_n(parted.begin(), size_ - left, &to[left]);
            };
            const Samples samples = samples_at<false>(left);
            copy(samples.positions, out.positions);
            copy(samples.normals, out.normals);
        }
    }

    /// Evaluates a side of each net as a seam, into consecutive points.
    HWY_INLINE void evaluate_side(Side side, BasisTable& table, float* points) const {
        const Line line = nets_.degrees.side(side);
        sweep_seam<1, Rational>(
            Fixed > 0 ? Fixed : line.count - 1, [&](std::size_t k) HWY_ATTR { return load(nets_.plain(line[k])); },
            [&](std::size_t k) HWY_ATTR { return hn::Load(tag, nets_.plain(line[k]) + points_size); }, table,
            [&](std::size_t sample, const Points& p) HWY_ATTR { put(p, points + sample * points_size); });
    }

    [[nodiscard]] HWY_INLINE float* position(std::size_t column) const { return positions_ + column * points_size; }
    /// Room for two points of each row.
    [[nodiscard]] HWY_INLINE float* spare() const { return normals_ + size_ * points_size; }

    /// The row of lane k starts `offsets[k]` floats after the first vertex.
    HWY_INLINE void write(Vertices out, const std::array<std::size_t, lanes>& offsets) const {
        part_lanes(positions_, 3 * size_, &out.positions[0].x, offsets);
        part_lanes(normals_, 3 * size_, &out.normals[0].x, offsets);
    }

    [[nodiscard]] HWY_INLINE bool all_regular() const { return normalize_.all_regular(); }

private:
    using Sums = std::array<Lanes, 3 * width>;
    static constexpr std::size_t curve_entry = 3 * width * lanes;

    struct Samples {
        Points positions;
        Points normals;
    };

    template <bool OneRow>
    HWY_INLINE void reduce(std::size_t row) {
        const Degree n = Fixed > 0 ? Fixed : nets_.degrees.u;
        const Degree m = Fixed > 0 ? Fixed : nets_.degrees.v;
        for (std::size_t j = 0; j <= m; ++j) {
            const Sums sums = blend<OneRow, 1>(nets_.entry(j), (m + 1) * Nets::entry_size, n, u_, row);
            CAMBER_UNROLL(12)
            for (std::size_t k = 0; k < sums.size(); ++k) {
                hn::Store(sums[k], tag, curves_ + j * curve_entry + k * lanes);
            }
        }
    }

    /// Of the reduced curves: at that column in all lanes, or at those from it on.
    template <bool OneColumn>
    HWY_INLINE Samples samples_at(std::size_t column) {
        const Sums sums = blend<OneColumn, 2>(curves_, curve_entry, Fixed > 0 ? Fixed : nets_.degrees.v, v_, column);
        const auto part = [&](std::size_t k)
                              HWY_ATTR { return Points{sums[k * width], sums[k * width + 1], sums[k * width + 2]}; };
        if constexpr (Rational) {
            const Points s = scaled(part(0), hn::Div(hn::Set(tag, 1), sums[3]));
            const Points du = add_scaled(part(1), s, hn::Neg(sums[7]));
            const Points dv = add_scaled(part(2), s, hn::Neg(sums[11]));
            return {load(nets_.plain(0)) + s, normalize_(cross(du, dv))};
        } else {
            return {part(0), normalize_(cross(part(1), part(2)))};
        }
    }

    /// Three curves at once, of which the one numbered `Lower` has a degree less. At one sample, or at those from it
    /// on.
    template <bool OneSample, std::size_t Lower>
    static HWY_INLINE Sums blend(const float* entries, std::size_t step, Degree degree, const Bases& bases,
                                 std::size_t sample) {
        const Column<OneSample> own{bases.own + sample, bases.stride};
        const Column<OneSample> lower{bases.lower + sample, bases.stride};
        Sums sums;
        const auto each = [&](const auto& of) HWY_ATTR {
            CAMBER_UNROLL(12)
            for (std::size_t c = 0; c < sums.size(); ++c) {
                sums[c] = of(c, c / width == Lower);
            }
        };
        const auto entry = [&](std::size_t k, std::size_t c)
                               HWY_ATTR { return hn::Load(tag, entries + k * step + c * lanes); };
        // At a low level many samples are ends, where a curve is one of its points.
        if (OneSample && std::abs(bases.centred[sample]) == 0.5F) {
            const std::size_t is_last = bases.centred[sample] > 0 ? 1 : 0;
            each([&](std::size_t c, bool is_lower)
                     HWY_ATTR { return entry(is_last * (is_lower ? degree - 1 : degree), c); });
            return sums;
        }
        each([&](std::size_t c, bool is_lower) HWY_ATTR { return hn::Mul(entry(0, c), is_lower ? lower[0] : own[0]); });
        CAMBER_UNROLL(2)
        for (std::size_t k = 1; k < degree; ++k) {
            each([&](std::size_t c, bool is_lower)
                     HWY_ATTR { return hn::MulAdd(entry(k, c), is_lower ? lower[k] : own[k], sums[c]); });
        }
        each([&](std::size_t c, bool is_lower)
                 HWY_ATTR { return is_lower ? sums[c] : hn::MulAdd(entry(degree, c), own[degree], sums[c]); });
        return sums;
    }

    Nets nets_;
    Bases u_;
    Bases v_;
    std::size_t size_;
    float* curves_;
    float* positions_;
    float* normals_;
    Normalizer<true> normalize_;
};

template <bool Rational, Degree Fixed>
HWY_NOINLINE HWY_FLATTEN bool group_grids_of(const NetGroup& group, Scratch& loaded, BasisTable& rows,
                                             BasisTable& columns, Scratch& scratch, Vertices out) {
    RowKernel<Rational, Fixed> kernel(group.degrees, loaded, rows, columns, scratch);
    const std::size_t width = columns.size();
    const std::array sides{kernel.spare(), kernel.spare() + rows.size() * points_size};
    kernel.evaluate_side(Side::v0, rows, sides[0]);
    kernel.evaluate_side(Side::v1, rows, sides[1]);
    std::array<std::size_t, lanes> offsets{};
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        offsets[lane] = 3 * group.first_vertices[std::min(lane, group.count - 1)];
    }
    const std::size_t next_group = group.first_vertices[group.count - 1] + rows.size() * width;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        kernel.template evaluate<true>(row, out, next_group + lanes * width * row);
        if (row == 0 || row + 1 == rows.size()) {
            kernel.evaluate_side(row == 0 ? Side::u0 : Side::u1, columns, kernel.position(0));
        }
        put(load(sides[0] + row * points_size), kernel.position(0));
        put(load(sides[1] + row * points_size), kernel.position(width - 1));
        kernel.write(out.from(row * width), offsets);
    }
    return kernel.all_regular();
}

inline bool group_grids(const NetGroup& group, Scratch& loaded, BasisTable& rows, BasisTable& columns, Scratch& scratch,
                        Vertices out) {
    const auto polynomial = group.degrees == bicubic ? group_grids_of<false, 3> : group_grids_of<false, 0>;
    return (group.rational ? group_grids_of<true, 0> : polynomial)(group, loaded, rows, columns, scratch, out);
}

/// Past the last row the table repeats it, so spare lanes write it again.
template <bool Rational>
HWY_NOINLINE HWY_FLATTEN bool single_grid_of(const NetGroup& group, Scratch& loaded, BasisTable& rows,
                                             BasisTable& columns, Scratch& scratch, Vertices out) {
    RowKernel<Rational, 0> kernel(group.degrees, loaded, rows, columns, scratch);
    // A level is usually a power of two, which leaves one row over. A row alone is first reduced, at about the cost of
    // a column for each curve.
    const std::size_t curves = group.degrees.v + 1;
    const std::size_t over = rows.size() % lanes;
    const bool are_few = over * (curves + columns.stride() / lanes) < curves + columns.size();
    const std::size_t in_lanes = rows.size() - (are_few ? over : 0);
    for (std::size_t row = in_lanes; row < rows.size(); ++row) {
        kernel.write_row(row, out.from(row * columns.size()));
    }
    for (std::size_t top = 0; top < in_lanes; top += lanes) {
        std::array<std::size_t, lanes> offsets{};
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            offsets[lane] = std::min(top + lane, rows.size() - 1) * 3 * columns.size();
        }
        kernel.template evaluate<false>(top, out, top * columns.size());
        kernel.write(out, offsets);
    }
    return kernel.all_regular();
}

inline bool single_grid(const NetGroup& group, Scratch& loaded, BasisTable& rows, BasisTable& columns, Scratch& scratch,
                        Vertices out) {
    return (group.rational ? single_grid_of<true> : single_grid_of<false>)(group, loaded, rows, columns, scratch, out);
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
