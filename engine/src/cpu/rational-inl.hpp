// The kernel for rational patches that float cannot serve. Highway includes this once for each instruction set.
//
// It works in double, since weights may differ by many powers of ten. The net is reduced along u to a homogeneous
// curve for each row, which is evaluated with a column in each lane.
#if defined(CAMBER_CPU_RATIONAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CAMBER_CPU_RATIONAL_INL
#undef CAMBER_CPU_RATIONAL_INL
#else
#define CAMBER_CPU_RATIONAL_INL
#endif

#include "cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace camber::cpu::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

using WideTag = hn::CappedTag<double, max_lanes / 2>;
using WideLanes = hn::Vec<WideTag>;
inline constexpr WideTag wide;
inline constexpr std::size_t wide_lanes = hn::MaxLanes(wide);

using WidePoints = PointsOf<WideLanes>;
using HomogeneousCurve = std::array<Vec4, max_degree + 1>;

/// A homogeneous point in each lane.
struct Quotient {
    WidePoints above;
    WideLanes weight;
};

HWY_INLINE WidePoints broadcast_wide(const Vec3& p) {
    return {hn::Set(wide, p.x), hn::Set(wide, p.y), hn::Set(wide, p.z)};
}

/// `basis` is at the first of the lanes' samples.
HWY_INLINE Quotient blend_curve(const HomogeneousCurve& curve, std::size_t count, const double* basis,
                                std::size_t stride) {
    Quotient sum{broadcast_wide(Vec3(0)), hn::Zero(wide)};
    for (std::size_t k = 0; k < count; ++k) {
        const WideLanes factor = hn::LoadU(wide, basis + k * stride);
        sum = {add_scaled(sum.above, broadcast_wide(Vec3(curve[k])), factor),
               hn::MulAdd(hn::Set(wide, curve[k].w), factor, sum.weight)};
    }
    return sum;
}

/// The derivative of a quotient that has this value, times its weight.
HWY_INLINE WidePoints tangent(const Quotient& slope, const WidePoints& value) {
    return add_scaled(slope.above, value, hn::Neg(slope.weight));
}

/// Writes the first `count` lanes.
HWY_INLINE void store_narrowed(const WidePoints& p, std::size_t count, Float3* out) {
    const hn::Rebind<float, WideTag> narrow;
    std::array<Float3, wide_lanes> strip;
    hn::StoreInterleaved3(hn::DemoteTo(narrow, p.x), hn::DemoteTo(narrow, p.y), hn::DemoteTo(narrow, p.z), narrow,
                          count == wide_lanes ? &out->x : &strip[0].x);
    std::copy_n(strip.begin(), count % wide_lanes, out);
}

inline bool rational_grid(NetView bezier, const Placement& placement, BasisTable& rows, BasisTable& columns,
                          Vertices out) {
    const auto [n, m] = bezier.degrees;
    const std::array u{rows.values<double>(n), rows.values<double>(n - 1)};
    const std::array v{columns.values<double>(m), columns.values<double>(m - 1)};
    const WidePoints origin = broadcast_wide((bezier.points[0] - placement.origin) / placement.scale);
    const double size = bounding_box(bezier.points).diagonal() / placement.scale;
    const WideLanes one = hn::Set(wide, 1);
    const WideLanes shortest = hn::Set(wide, 1e-8 * size * size / static_cast<double>(n * m));
    std::array<Vec4, max_net_size> net;
    for (std::size_t k = 0; k < bezier.points.size(); ++k) {
        net[k] = bezier.weights[k] * Vec4((bezier.points[k] - bezier.points[0]) / placement.scale, 1);
    }
    bool all_regular = true;
    std::array<HomogeneousCurve, 3> curves{};  // S, and its differences in u and in v
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t j = 0; j <= m; ++j) {
            Vec4 value = u[0][row] * net[j];
            Vec4 slope(0);
            for (std::size_t i = 1, k = j + m + 1; i <= n; ++i, k += m + 1) {
                value += u[0][i * rows.stride() + row] * net[k];
                slope += u[1][(i - 1) * rows.stride() + row] * (net[k] - net[k - m - 1]);
            }
            curves[0][j] = value;
            curves[1][j] = slope;
        }
        for (std::size_t j = 0; j < m; ++j) {
            curves[2][j] = curves[0][j + 1] - curves[0][j];
        }
        for (std::size_t column = 0; column < columns.size(); column += wide_lanes) {
            const Quotient s = blend_curve(curves[0], m + 1, &v[0][column], columns.stride());
            const WidePoints value = scaled(s.above, hn::Div(one, s.weight));
            const WidePoints a = tangent(blend_curve(curves[1], m + 1, &v[0][column], columns.stride()), value);
            const WidePoints b = tangent(blend_curve(curves[2], m, &v[1][column], columns.stride()), value);
            const WidePoints normal = cross(a, b);
            const WideLanes length = hn::Sqrt(squared_length(normal));
            const auto regular = hn::Gt(length, hn::Mul(shortest, hn::Mul(s.weight, s.weight)));
            all_regular = all_regular && hn::AllTrue(wide, regular);
            const std::size_t vertex = row * columns.size() + column;
            const std::size_t count = std::min(wide_lanes, columns.size() - column);
            store_narrowed(origin + value, count, &out.positions[vertex]);
            store_narrowed(scaled(normal, hn::IfThenElseZero(regular, hn::Div(one, length))), count,
                           &out.normals[vertex]);
        }
    }
    return all_regular;
}

/// Each half is taken about its own end, which therefore comes out exactly.
inline void rational_curve(NetView bezier, Line line, const Placement& placement, BasisTable& basis,
                           std::span<Float3> positions) {
    const std::span weights = basis.values<double>(line.count - 1);
    for (std::size_t sample = 0; sample < basis.size(); ++sample) {
        const Vec3& nearer_end = bezier.points[line[2 * sample < basis.size() ? 0 : line.count - 1]];
        Vec4 sum(0);
        for (std::size_t k = 0; k < line.count; ++k) {
            sum += weights[k * basis.stride() + sample] * bezier.weights[line[k]] *
                   Vec4(bezier.points[line[k]] - nearer_end, 1);
        }
        positions[sample] = placement.to_local(nearer_end + Vec3(sum) / sum.w);
    }
}

}  // namespace camber::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
