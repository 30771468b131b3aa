#include "geometry/patch_set/side_shape.hpp"

#include <algorithm>

#include "geometry/bezier/net_lines.hpp"
#include "geometry/bezier/side_rows.hpp"
#include "geometry/patch_set/seam_finder.hpp"

namespace camber {
namespace {

Vec4 row_point(const PatchSet& set, PatchSide side, std::size_t row, double t) {
    const NetView net = set.net(side.patch);
    const SideRows rows(net.degrees, side.side);
    const Weights basis = bernstein(rows.length() - 1, t);
    Vec4 sum(0);
    for (std::size_t k = 0; k < rows.length(); ++k) {
        sum += basis[k] * net.weight(rows(row, k)) * Vec4(net.points[rows(row, k)] - net.points[0], 1);
    }
    return {net.points[0] + Vec3(sum) / sum.w, sum.w};
}

/// From a point of a side to the middle row of its net.
Vec3 inward(const PatchSet& set, PatchSide side, double t) {
    const Degree depth = SideRows(set, side).depth();
    return (row_point(set, side, depth / 2, t) + row_point(set, side, (depth + 1) / 2, t)) / 2.0 -
           row_point(set, side, 0, t);
}

}  // namespace

Vec4 weighted_side_point(const PatchSet& set, PatchSide side, double t) {
    return row_point(set, side, 0, t);
}

std::vector<Vec4> weighted_side_polygon(const PatchSet& set, const SidePart& part) {
    const NetView net = set.net(part.side.patch);
    const Line line = net.degrees.side(part.side.side);
    const Vec3& origin = net.points[line[0]];
    Spline curve{line.count - 1, bezier_knots(line.count - 1), {}};
    for (std::size_t k = 0; k < line.count; ++k) {
        curve.points.push_back(net.weight(line[k]) * Vec4(net.points[line[k]] - origin, 1));
    }
    std::vector<Vec4> polygon = curve.bezier(part.range.x, part.range.y, curve.degree);
    for (Vec4& point : polygon) {
        point = {origin + Vec3(point) / point.w, point.w};
    }
    return polygon;
}

double side_length(const PatchSet& set, PatchSide side) {
    const NetView net = set.net(side.patch);
    return bounding_box(get_line(net.points, net.degrees.side(side.side))).diagonal();
}

double gap_between(const PatchSet& set, const SidePart& a, const SidePart& b, double enough) {
    constexpr int steps = 16;
    double gap = 0;
    for (int k = 0; k <= steps && gap <= enough; ++k) {
        const double t = static_cast<double>(k) / steps;
        gap = std::max(gap, glm::distance(side_point(set, a.side, a.at(t)), side_point(set, b.side, b.at(t))));
    }
    return gap;
}

double exact_gap(const PatchSet& set) {
    return 100 * rounding_tolerance(set.bounds());
}

double closable_gap(const PatchSet& set, PatchSide side, double tolerance) {
    const double size = std::min(glm::length(inward(set, side, 0.5)), side_length(set, side));
    return std::max(exact_gap(set), std::min(tolerance, 0.05 * size));
}

bool fold_back(const PatchSet& set, const SidePart& a, const SidePart& b) {
    const Vec3 into_a = inward(set, a.side, a.at(0.5));
    const Vec3 into_b = inward(set, b.side, b.at(0.5));
    return glm::dot(into_a, into_b) > 0.95 * glm::length(into_a) * glm::length(into_b);
}

}  // namespace camber
