#include "io/splines/spline_form.hpp"

#include <algorithm>

#include "base/failure.hpp"
#include "geometry/internal/spline.hpp"
#include "io/patches/patch_formats.hpp"

namespace camber::io {
namespace {

/// Knots that are nearer than this differ by their rounding to six digits, unless all spans are about as short.
double rounding_of(std::span<const double> knots) {
    return std::min(5e-6 * std::max(std::abs(knots.front()), std::abs(knots.back())),
                    1e-3 * (knots.back() - knots.front()) / static_cast<double>(knots.size()));
}

/// Makes one value of such knots, as far as that tears nothing.
void snap_knots(SplineAxis& axis) {
    std::vector<double>& knots = axis.knots;
    const double slack = rounding_of(knots);
    for (auto first = knots.begin(); first != knots.end();) {
        const auto end = std::find_if(first, knots.end(), [&](double knot) { return knot > *first + slack; });
        const bool at_end = first == knots.begin() || end == knots.end();
        if (std::cmp_less_equal(end - first, axis.degree + (at_end ? 1 : 0)) || !std::is_sorted(first, end)) {
            std::fill(first, end, *first);
        }
        first = end;
    }
}

/// The ends of the domain, and the knots between them.
std::vector<double> cuts_of(const SplineAxis& axis) {
    const Vec2 range = axis.domain();
    std::vector<double> breaks = Spline{axis.degree, axis.knots, {}}.breaks();
    const double slack = rounding_of(axis.knots);
    const auto snapped = [&](double end) {
        const double nearest = std::ranges::min(breaks, {}, [&](double knot) { return std::abs(knot - end); });
        return std::abs(nearest - end) <= slack ? nearest : end;
    };
    const Vec2 ends(snapped(range.x), snapped(range.y));
    if (ends.x >= ends.y) {
        fail("it runs from {} to {}, which is no length", range.x, range.y);
    }
    std::erase_if(breaks, [&](double knot) { return knot <= ends.x || knot >= ends.y; });
    breaks.insert(breaks.begin(), ends.x);
    breaks.push_back(ends.y);
    return breaks;
}

bool is_one_bezier(const SplineAxis& axis) {
    const Vec2 range = axis.domain();
    return axis.count() == axis.degree + 1 && axis.knots.front() == range.x && axis.knots.back() == range.y;
}

void check_form(const SplineForm& form) {
    std::size_t count = 1;
    std::string sizes;
    for (const SplineAxis& axis : form.axes) {
        count *= axis.count();
        sizes += fmt::format("{}{}", sizes.empty() ? "" : " x ", axis.count());
    }
    if (count != form.points.size()) {
        fail("it has {}, but its degrees and knots need {}", counted(form.points.size(), "point"), sizes);
    }
    for (const Vec4& point : form.points) {
        if (!is_valid_weight(point.w)) {
            fail("a weight must be from 1e-9 to 1e9, not {}", point.w);
        }
    }
}

/// Multiplying and dividing by the weights would change its bits.
Net copy_of_bezier(const SplineForm& form, Degrees degrees, bool rational) {
    Net net(degrees);
    std::vector<double> weights;
    for (std::size_t k = 0; k < form.points.size(); ++k) {
        const Vec4& point = form.points[k % (degrees.v + 1) * (degrees.u + 1) + k / (degrees.v + 1)];
        net.points()[k] = point;
        weights.resize(rational ? k + 1 : 0, point.w);
    }
    net.set_weights(std::move(weights));
    return net;
}

}  // namespace

std::size_t SplineAxis::count() const {
    if (degree < 1 || degree > max_degree) {
        fail("it has degree {}; degrees go from 1 to {}", degree, max_degree);
    }
    if (knots.size() < 2 * degree + 2) {
        fail("it has {}, too few for degree {}", counted(knots.size(), "knot"), degree);
    }
    const double slack = rounding_of(knots);
    double highest = knots.front();
    for (const double knot : knots) {
        highest = std::max(highest, knot);
        if (knot < highest - std::max(slack, 0.0)) {
            fail("its knots must not fall, but {} follows {}", knot, highest);
        }
    }
    return knots.size() - degree - 1;
}

Vec2 SplineAxis::domain() const {
    const Vec2 all(knots[degree], knots[count()]);
    // Some programs say "all of it" by the first and the last knot, also where those are not clamped.
    const Vec2 wanted = range && *range != Vec2(knots.front(), knots.back()) ? *range : all;
    // Ranges are often written with fewer digits than knots.
    const double slack = 1e-3 * (all.y - all.x);
    if (wanted.x < all.x - slack || wanted.y > all.y + slack || all.x >= all.y) {
        fail("it runs from {} to {}, which is not a part of its knots' range, {} to {}", wanted.x, wanted.y, all.x,
             all.y);
    }
    return glm::clamp(wanted, all.x, all.y);
}

std::vector<Net> bezier_nets(SplineForm form) {
    check_form(form);
    std::ranges::for_each(form.axes, snap_knots);
    const bool rational =
        std::ranges::any_of(form.points, [&](const Vec4& point) { return point.w != form.points[0].w; });
    const Degrees degrees{form.axes[0].degree, form.axes.size() > 1 ? form.axes[1].degree : 0};
    if (std::ranges::all_of(form.axes, is_one_bezier)) {
        return {copy_of_bezier(form, degrees, rational)};
    }
    const std::vector<double> us = cuts_of(form.axes[0]);
    const std::vector<double> vs = degrees.v > 0 ? cuts_of(form.axes[1]) : std::vector{0.0, 1.0};
    if ((us.size() - 1) * (vs.size() - 1) * degrees.point_count() > max_spline_points) {
        fail("its Bezier form would have more than {} points", max_spline_points);
    }
    const std::size_t width = form.axes[0].count();
    std::vector<Spline> rows(form.points.size() / width, {degrees.u, form.axes[0].knots, {}});
    for (std::size_t k = 0; k < form.points.size(); ++k) {
        const double weight = rational ? form.points[k].w : 1;
        rows[k / width].points.emplace_back(weight * Vec3(form.points[k]), weight);
    }
    std::vector<Net> nets;
    for (std::size_t i = 1; i < us.size(); ++i) {
        std::vector<Spline> columns(degrees.u + 1, {degrees.v, degrees.v > 0 ? form.axes[1].knots : vs, {}});
        for (const Spline& row : rows) {
            for (std::size_t k = 0; const Vec4& point : row.bezier(us[i - 1], us[i], degrees.u)) {
                columns[k++].points.push_back(point);
            }
        }
        for (std::size_t j = 1; j < vs.size(); ++j) {
            std::vector<Vec4> net;
            for (const Spline& column : columns) {
                std::ranges::copy(degrees.v > 0 ? column.bezier(vs[j - 1], vs[j], degrees.v) : column.points,
                                  std::back_inserter(net));
            }
            nets.push_back(homogeneous_net(degrees, net, rational));
        }
    }
    return nets;
}

bool is_border(std::span<const Net> curves, const SplineForm& surface) {
    constexpr double slack = 1e-4;
    const Vec2 u = surface.axes[0].domain();
    const Vec2 v = surface.axes[1].domain();
    std::vector<Vec2> loop;
    for (const Net& curve : curves) {
        Box box;
        for (const Vec3& point : curve.points()) {
            box.add(
                Vec3(loop.emplace_back((point.x - u.x) / (u.y - u.x) - 0.5, (point.y - v.x) / (v.y - v.x) - 0.5), 0));
        }
        const auto is_on_side = [&](int axis) {
            return box.max[axis] - box.min[axis] < slack && std::abs(std::abs(box.min[axis]) - 0.5) < slack;
        };
        if (!is_on_side(0) && !is_on_side(1)) {
            return false;
        }
    }
    double area = 0;
    for (std::size_t k = 0; k < loop.size(); ++k) {
        area += (loop[k].x * loop[(k + 1) % loop.size()].y - loop[k].y * loop[(k + 1) % loop.size()].x) / 2;
    }
    return std::abs(std::abs(area) - 1) < 4 * slack;
}

}  // namespace camber::io
