#include <algorithm>

#include "base/failure.hpp"
#include "geometry/bezier/bezier_curve.hpp"
#include "geometry/internal/spline.hpp"

namespace camber {
namespace {

Ribbon refined(const Ribbon& ribbon, Degree degree, const std::vector<double>& knots) {
    Ribbon result{degree, ribbon.rows, knots, {}, ribbon.periodic, ribbon.base};
    for (std::size_t row = 0; row < ribbon.rows; ++row) {
        for (const Vec4& point : Spline::of_row(ribbon, row).refined(degree, knots).points) {
            result.points.emplace_back(point);
        }
    }
    return result;
}

void check_knots(const Ribbon& ribbon) {
    const std::vector<double>& knots = ribbon.knots;
    const std::size_t ends = ribbon.periodic ? 1 : ribbon.degree + 1;
    if (knots.size() != ribbon.columns() + ends) {
        fail("it has {} knots, but {} columns of degree {} need {}", knots.size(), ribbon.columns(), ribbon.degree,
             ribbon.columns() + ends);
    }
    for (std::size_t k = 1; k < knots.size(); ++k) {
        if (const bool rises = knots[k] >= knots[k - 1]; !rises) {
            fail("its knots must not fall, but {} follows {}", knots[k], knots[k - 1]);
        }
    }
    if (knots.front() != 0 || knots.back() != 1 || knots[ends - 1] != 0 || knots[knots.size() - ends] != 1 ||
        knots[knots.size() - ends - 1] == 1 || (!ribbon.periodic && knots[ends] == 0)) {
        fail("its knots must start with {0} of 0 and end with {0} of 1", ends);
    }
    for (std::size_t k = ribbon.periodic ? 0 : 1; k + ribbon.degree + 1 < knots.size(); ++k) {
        if (knots[k] == knots[k + ribbon.degree]) {
            fail("the knot {} is repeated more than {} times, which would break the ribbon", knots[k], ribbon.degree);
        }
    }
}

template <class Patch>
auto& find_ribbon(Patch& patch, std::size_t side) {
    auto loop = patch.loops.begin();
    for (; side >= loop->size(); ++loop) {
        side -= loop->size();
    }
    return (*loop)[side];
}

}  // namespace

const Ribbon& ribbon_of(const MultiSidedPatch& patch, std::size_t side) {
    return find_ribbon(patch, side);
}

Ribbon& ribbon_of(MultiSidedPatch& patch, std::size_t side) {
    return find_ribbon(patch, side);
}

std::vector<double> bezier_knots(Degree degree) {
    std::vector<double> knots(degree + 1, 0.0);
    knots.resize(2 * degree + 2, 1.0);
    return knots;
}

Result<void> check(const Ribbon& ribbon) {
    return guarded([&] {
        if (ribbon.degree < 1 || ribbon.degree > max_degree) {
            fail("its degree is {}; it must be from 1 to {}", ribbon.degree, max_degree);
        }
        if (ribbon.rows < 2 || ribbon.points.size() % ribbon.rows != 0 || ribbon.columns() <= ribbon.degree) {
            fail("its {} points are not {} rows, at least 2, of more than {} each", ribbon.points.size(), ribbon.rows,
                 ribbon.degree);
        }
        if (!std::ranges::all_of(ribbon.points, is_usable)) {
            fail("it has a coordinate that is not a number from -{} to {}", max_coordinate, max_coordinate);
        }
        check_knots(ribbon);
    });
}

RibbonBase natural_base(const Ribbon& ribbon) {
    const double tolerance = 1e-8 * bounding_box(ribbon.points).diagonal();
    for (std::size_t row = 0; row < ribbon.rows && ribbon.rows > 2; ++row) {
        const PiecewiseCurve curve = PiecewiseCurve::of_row(ribbon, row);
        const auto piece = [&](std::size_t span) {
            return std::span(curve.points).subspan(span * curve.degree, curve.degree + 1);
        };
        const auto length = [&](std::size_t span) { return curve.breaks[span + 1] - curve.breaks[span]; };
        for (std::size_t span = 1; span < curve.span_count(); ++span) {
            // Continue the longer of two neighbours over the shorter.
            const double ratio = length(span) / length(span - 1);
            const Polygon continued =
                ratio < 1 ? bezier_segment(piece(span - 1), 1, 1 + ratio) : bezier_segment(piece(span), -1 / ratio, 0);
            if (!std::ranges::equal(continued, piece(ratio < 1 ? span : span - 1),
                                    [&](const Vec3& a, const Vec3& b) { return glm::distance(a, b) <= tolerance; })) {
                return RibbonBase::spline;
            }
        }
    }
    return RibbonBase::bezier;
}

Vec3 ribbon_point(const Ribbon& ribbon, std::size_t row, double t) {
    return Spline::of_row(ribbon, row).point(t);
}

Result<Ribbon> elevate(const Ribbon& ribbon, std::size_t steps) {
    return guarded([&] {
        value_or_fail(check(ribbon));
        if (steps > max_degree - ribbon.degree) {
            fail("degree {} cannot be raised by {}; the highest degree is {}", ribbon.degree, steps, max_degree);
        }
        Ribbon result = ribbon;
        for (std::size_t step = 0; step < steps; ++step) {
            std::vector<double> knots = result.knots;
            std::unique_copy(result.knots.begin(), result.knots.end() - (ribbon.periodic ? 1 : 0),
                             std::back_inserter(knots));
            std::ranges::sort(knots);
            result = refined(result, result.degree + 1, knots);
        }
        return result;
    });
}

Result<Ribbon> insert_knot(const Ribbon& ribbon, double t) {
    return guarded([&] {
        value_or_fail(check(ribbon));
        if (const bool inside = t > 0 && t < 1; !inside) {
            fail("a knot must lie between 0 and 1, not at {}", t);
        }
        if (std::cmp_equal(std::ranges::count(ribbon.knots, t), ribbon.degree)) {
            return ribbon;  // it is as free there as it can be
        }
        std::vector<double> knots = ribbon.knots;
        knots.insert(std::ranges::upper_bound(knots, t), t);
        return refined(ribbon, ribbon.degree, knots);
    });
}

}  // namespace camber
