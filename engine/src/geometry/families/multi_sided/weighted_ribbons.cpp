#include "geometry/families/multi_sided/weighted_ribbons.hpp"

#include <algorithm>

#include "base/failure.hpp"
#include "base/ranges.hpp"
#include "geometry/internal/spline.hpp"

namespace camber {
namespace {

/// The three parts of a Term, as curves. `whole` is their sum at alpha = beta = 1.
struct RowParts {
    Spline first;
    Spline last;
    Spline whole;
};

/// The curve of 2e + 2 points that has the row's value and first e derivatives at both ends.
Spline base_curve(const Ribbon& ribbon, std::size_t row) {
    const std::size_t e = ribbon.rows - 1;
    const bool is_spline = e == 2 && ribbon.base == RibbonBase::spline;
    const Degree degree = is_spline ? 3 : 2 * e + 1;
    Spline base{degree,
                is_spline ? std::vector<double>{0, 0, 0, 0, 1.0 / 3, 2.0 / 3, 1, 1, 1, 1} : bezier_knots(degree),
                std::vector<Vec4>(2 * e + 2)};
    const auto q = static_cast<double>(degree);
    const double a = base.knots[degree + 1];
    const double b = base.knots[degree + 2];
    const PiecewiseCurve curve = PiecewiseCurve::of_row(ribbon, row);
    for (const double t : {0.0, 1.0}) {
        const Vec3 inward = (1 - 2 * t) * curve.at(t, 1);
        const std::array blossoms{curve.at(t), curve.at(t) + a / q * inward,
                                  curve.at(t) + (a + b) / q * inward + a * b / (q * (q - 1)) * curve.at(t, 2)};
        for (std::size_t j = 0; j <= e; ++j) {
            base.points[t == 0 ? j : 2 * e + 1 - j] = Vec4(blossoms[j], 1);
        }
    }
    return base;
}

/// alpha goes with the first `count` points of `curve`, and beta with the last.
RowParts corner_parts(const Spline& curve, std::size_t count, Spline whole) {
    RowParts parts{curve, curve, std::move(whole)};
    std::ranges::fill(std::span(parts.first.points).subspan(count), Vec4(0));
    std::ranges::fill(std::span(parts.last.points).first(curve.points.size() - count), Vec4(0));
    return parts;
}

RowParts classic_parts(const Ribbon& ribbon, std::size_t k) {
    const Spline row = Spline::of_row(ribbon, k);
    RowParts parts = corner_parts(row, k < 2 ? 2 : 0, row);
    for (std::size_t j = 0; k >= 2 && j <= k; ++j) {
        parts.whole.points[j] *= j == k ? 0.5 : 0.0;
        parts.whole.points[ribbon.degree - j] *= j == k ? 0.5 : 0.0;
    }
    return parts;
}

RowParts parts_of(const Ribbon& ribbon, std::size_t row, Blending blending) {
    if (blending == Blending::classic) {
        return classic_parts(ribbon, row);
    }
    const Spline whole = Spline::of_row(ribbon, row);
    if (ribbon.periodic) {
        return corner_parts(whole, 0, whole);
    }
    // With too few columns to have a middle, the two schemes are one.
    const bool on_own_net = blending == Blending::mid_one && ribbon.columns() >= 2 * ribbon.rows;
    return corner_parts(on_own_net ? whole : base_curve(ribbon, row), ribbon.rows, whole);
}

WeightedRibbon weigh(const Ribbon& ribbon, Blending blending) {
    std::vector<RowParts> rows;
    rows.reserve(ribbon.rows);
    for (std::size_t row = 0; row < ribbon.rows; ++row) {
        rows.push_back(parts_of(ribbon, row, blending));
    }
    const bool classic = blending == Blending::classic;
    WeightedRibbon result{.degree = std::max(ribbon.degree, rows[0].first.degree),
                          .cross_degree = classic ? ribbon.degree : 2 * ribbon.rows - 1,
                          .rows = ribbon.rows,
                          .power = classic ? 1 : ribbon.rows};
    std::ranges::set_union(rows[0].first.breaks(), rows[0].whole.breaks(), std::back_inserter(result.breaks));
    // A knot written as 0.333333 is the base curve's own.
    erase_repeats(result.breaks, [](double a, double b) { return b - a < 1e-5; });
    result.breaks.back() = 1;

    const auto as_array = [](const Vec4& p) { return std::array{p.x, p.y, p.z, p.w}; };
    for (std::size_t span = 0; span + 1 < result.breaks.size(); ++span) {
        const auto piece = [&](const Spline& curve) {
            return curve.bezier(result.breaks[span], result.breaks[span + 1], result.degree);
        };
        for (const RowParts& parts : rows) {
            const std::vector<Vec4> first = piece(parts.first);
            const std::vector<Vec4> last = piece(parts.last);
            const std::vector<Vec4> whole = piece(parts.whole);
            for (std::size_t j = 0; j <= result.degree; ++j) {
                result.terms.push_back(
                    {as_array(first[j]), as_array(last[j]), as_array(whole[j] - first[j] - last[j])});
            }
        }
    }
    return result;
}

}  // namespace

Vec3 base_point(const Ribbon& ribbon, std::size_t row, double t) {
    return base_curve(ribbon, row).point(t);
}

BlendData weigh_ribbons(const MultiSidedPatch& patch) {
    BlendData data{.center_scale = patch.blending == Blending::classic ? 0.5 : 1.0};
    for (const std::vector<Ribbon>& loop : patch.loops) {
        const std::size_t first = data.ribbons.size();
        for (std::size_t k = 0; k < loop.size(); ++k) {
            WeightedRibbon& ribbon = data.ribbons.emplace_back(weigh(loop[k], patch.blending));
            ribbon.previous = first + (k + loop.size() - 1) % loop.size();
            ribbon.next = first + (k + 1) % loop.size();
        }
    }
    std::span<const Vec3> center;
    if (const auto* point = std::get_if<Vec3>(&patch.center)) {
        center = {point, 1};
    } else if (const auto* net = std::get_if<Net>(&patch.center)) {
        center = net->points();
        data.center_degrees = net->degrees();
    }
    data.center.assign(center.begin(), center.end());
    return data;
}

}  // namespace camber
