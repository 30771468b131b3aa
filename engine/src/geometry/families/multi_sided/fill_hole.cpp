// Each ribbon continues its neighbour: its rows are the derivatives of that surface along a direction that turns, from
// corner to corner, from one adjacent side into the other.
#include <Eigen/LU>
#include <algorithm>
#include <camber/geometry/edit.hpp>
#include <numbers>

#include "base/failure.hpp"
#include "base/sparse.hpp"
#include "geometry/bezier/side_rows.hpp"
#include "geometry/patch_set/side_shape.hpp"

namespace camber {
namespace {

/// An open side, in the direction of the loop.
struct Shore {
    Shore(const Scene& scene, const PatchSet& set, PatchSide side, bool reversed) {
        const Patch& patch = set.patch(side.patch);
        if (patch.family == Family::cage || patch.family == Family::rational) {
            fail("patch {} is {}, which a multi-sided patch cannot join", index(side.patch),
                 patch.family == Family::cage ? "a face of a cage" : "rational");
        }
        if (const auto* shape = std::get_if<MultiSidedPatch>(&scene.objects[index(patch.object)].shape)) {
            const Ribbon& ribbon = ribbon_of(*shape, index(side.side));
            depth = static_cast<double>(shape->blending == Blending::classic ? ribbon.degree : 2 * ribbon.rows - 1);
            has_curvature = ribbon.rows > 2;
            std::ranges::generate(rows, [&, row = std::size_t{0}]() mutable {
                return PiecewiseCurve::of_row(ribbon, std::min(row++, ribbon.rows - 1));
            });
        } else {
            const SideRows lines(patch.degrees, side.side);
            depth = static_cast<double>(lines.depth());
            for (std::size_t k = 0; k < rows.size() * lines.length(); ++k) {
                const std::size_t row = k / lines.length();
                rows[row].degree = lines.length() - 1;
                rows[row].points.push_back(
                    set.net(side.patch).points[lines(std::min(row, lines.depth()), k % lines.length())]);
            }
        }
        for (PiecewiseCurve& row : std::span(rows).first(reversed ? rows.size() : 0)) {
            std::ranges::reverse(row.points);
            std::ranges::reverse(row.breaks);
            std::ranges::for_each(row.breaks, [](double& t) { t = 1 - t; });
        }
    }

    /// The derivative out of the neighbour, differentiated along the side.
    [[nodiscard]] Vec3 outward(double t, std::size_t order = 0) const {
        return depth * (rows[0].at(t, order) - rows[1].at(t, order));
    }

    /// The point, and the first and second derivative along `factors.x` outward plus `factors.y` along the side.
    [[nodiscard]] std::array<Vec3, 3> jet(double t, const Vec2& factors) const {
        const auto [a, b] = std::pair(factors.x, factors.y);
        const Vec3 second = depth * (depth - 1) * (rows[0].at(t) - 2.0 * rows[1].at(t) + rows[2].at(t));
        return {rows[0].at(t), a * outward(t) + b * rows[0].at(t, 1),
                a * a * second + 2 * a * b * outward(t, 1) + b * b * rows[0].at(t, 2)};
    }

    /// Those that give the adjacent side, which leaves the corner at t. Unless that is convex, they give `width`.
    [[nodiscard]] Vec2 factors_at(double t, const Vec3& adjacent, double width) const {
        const SideFrame own{rows[0].at(t, 1), outward(t)};
        if (!own.is_regular()) {
            fail("a patch beside the hole has no tangent plane at a corner of it");
        }
        const double rise = glm::dot(adjacent, glm::normalize(own.conormal()));
        const bool is_convex = rise > 0.3 * glm::length(adjacent);
        const double a = (is_convex ? rise : width) / glm::length(own.conormal());
        return {a, is_convex ? SideFrame{own.along, adjacent - a * own.across}.shear() : 0};
    }

    std::array<PiecewiseCurve, 3> rows;
    double depth = 3;  ///< The degree across the side.
    bool has_curvature = true;
};

/// It runs against the first side's patch, so that the two face the same way.
std::vector<Shore> loop_from(const Scene& scene, const PatchSet& set, PatchSide first) {
    const auto is_open = [&](PatchSide side) {
        const Seam& seam = set.seams()[index(set.sides(side.patch)[index(side.side)].seam)];
        return seam.side_count == 1 && !seam.collapsed && !seam.ranged;
    };
    if (index(first.patch) >= set.all().count || index(first.side) >= set.sides(first.patch).size() ||
        !is_open(first)) {
        fail("that is no open side");
    }
    std::vector<PatchSide> others;
    for (const Seam& seam : set.seams()) {
        if (seam.sides[0] != first && !set.cage(seam.sides[0].patch) && is_open(seam.sides[0])) {
            others.push_back(seam.sides[0]);
        }
    }
    std::vector loop{Shore(scene, set, first, !set.patch(first.patch).has_net() || runs_counterclockwise(first.side))};
    const auto meets = [&](const Vec3& point) {
        return glm::distance(point, loop.back().rows[0].points.back()) <= 1e-7 * set.bounds().diagonal();
    };
    while (!meets(loop.front().rows[0].points.front())) {
        const auto next = std::ranges::find_if(
            others, [&](PatchSide side) { return meets(side_point(set, side, 0)) || meets(side_point(set, side, 1)); });
        if (next == others.end()) {
            fail("the open sides do not close into a loop; one may end at a T-junction");
        }
        loop.emplace_back(scene, set, *next, !meets(side_point(set, *next, 0)));
        others.erase(next);
    }
    if (loop.size() < 2) {
        fail("the hole has a single side; a multi-sided patch needs at least two");
    }
    return loop;
}

/// Its rows are polynomials between the neighbour's knots, so interpolation finds them exactly.
Ribbon ribbon_along(const Shore& shore, const std::array<Vec2, 2>& factors, std::size_t rows) {
    const bool is_plain = glm::distance(factors[0], factors[1]) + std::abs(factors[0].y) < 1e-3 * factors[0].x;
    const Degree degree = shore.rows[0].degree + (is_plain ? 0 : rows - 1);
    if (degree > max_degree || (rows > 2 && !shore.has_curvature)) {
        fail("a patch beside the hole has too high a degree, or is itself only G1, for {} rows", rows);
    }
    const std::vector<double>& breaks = shore.rows[0].breaks;
    const std::size_t columns = degree * (breaks.size() - 1) + 1;
    const auto n = static_cast<double>(2 * rows - 1);
    Ribbon ribbon{degree, rows, {0}, Polygon(rows * columns)};
    std::ranges::for_each(breaks, [&](double t) { ribbon.knots.insert(ribbon.knots.end(), degree, t); });
    ribbon.knots.push_back(1);
    for (std::size_t span = 0; span + 1 < breaks.size(); ++span) {
        Eigen::MatrixXd basis(degree + 1, degree + 1);
        std::vector values(rows, Points(degree + 1, 3));
        for (std::size_t k = 0; k <= degree; ++k) {
            const double node = 0.5 - 0.5 * std::cos(std::numbers::pi * (static_cast<double>(k) + 0.5) /
                                                     static_cast<double>(degree + 1));
            basis.row(at(k)) = Eigen::Map<const Eigen::RowVectorXd>(bernstein(degree, node).data(), basis.cols());
            const double t = std::lerp(breaks[span], breaks[span + 1], node);
            const auto [point, first, second] =
                shore.jet(t, is_plain ? Vec2(factors[0].x, 0) : glm::mix(factors[0], factors[1], t));
            const std::array own{point, point + first / n, point + 2.0 * first / n + second / (n * (n - 1))};
            for (std::size_t row = 0; row < rows; ++row) {
                put(values[row], k, own[row]);
            }
        }
        for (std::size_t row = 0; row < rows; ++row) {
            const Points points = basis.partialPivLu().solve(values[row]);
            for (std::size_t k = 0; k <= degree; ++k) {
                ribbon.points[row * columns + span * degree + k] = get(points, k);
            }
        }
    }
    // What the neighbour has is taken to the bit.
    std::ranges::copy(std::span(shore.rows[0].points).first(is_plain ? columns : 1), ribbon.points.begin());
    ribbon.points[columns - 1] = shore.rows[0].points.back();
    return ribbon;
}

}  // namespace

Result<MultiSidedPatch> fill_hole(const Scene& scene, const PatchSet& set, PatchSide side, std::size_t rows) {
    return guarded([&] {
        if (rows != 2 && rows != 3) {
            fail("a ribbon has 2 rows for G1 or 3 for G2, not {}", rows);
        }
        const std::vector<Shore> loop = loop_from(scene, set, side);
        Box box;
        for (const Shore& shore : loop) {
            std::ranges::for_each(shore.rows[0].points, [&](const Vec3& point) { box.add(point); });
        }
        const double width = box.diagonal() / 2;
        MultiSidedPatch patch{{{}}};
        for (std::size_t k = 0; k < loop.size(); ++k) {
            const Vec3 before = -loop[(k + loop.size() - 1) % loop.size()].rows[0].at(1, 1);
            const Vec3 after = loop[(k + 1) % loop.size()].rows[0].at(0, 1);
            patch.loops[0].push_back(ribbon_along(
                loop[k], {loop[k].factors_at(0, before, width), loop[k].factors_at(1, after, width)}, rows));
        }
        return patch;
    });
}

}  // namespace camber
