#include "viewer/new_object.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "gallery/ribbon_shapes.hpp"

namespace camber::viewer {

Object new_object(NewKind kind, const Box& occupied, std::size_t sides) {
    const double size = occupied.diagonal() > 0 ? 0.25 * occupied.diagonal() : 1;
    const Vec3 center =
        occupied.empty() ? Vec3(0) : Vec3(occupied.max.x + 1.3 * size, occupied.center().y, occupied.center().z);
    const auto hill = [](Vec2 p) { return 0.5 * std::cos(1.4 * p.x) * std::cos(1.4 * p.y); };
    const auto placed = [&](const Vec3& point) { return center + size * point; };
    const auto sheet = [&](std::size_t lines) {
        Polygon points;
        for (std::size_t k = 0; k < lines * lines; ++k) {
            const std::size_t row = k / lines;
            const Vec2 p = Vec2(row, k % lines) * 2.0 / static_cast<double>(lines - 1) - 1.0;
            points.push_back(placed({p, hill(p)}));
        }
        return points;
    };
    const Polygon wave{placed({-1, -0.5, 0}), placed({-0.4, 0.9, 0}), placed({0.4, -0.9, 0}), placed({1, 0.5, 0})};
    switch (kind) {
    case NewKind::curve:
        return {"curve", Curves{{{wave}}}};
    case NewKind::interpolated_curve:
        return {"curve through points", InterpolatedCurve{wave}};
    case NewKind::patch:
        return {"patch", Patches{{{Net({bicubic, sheet(4)})}}}};
    case NewKind::bs_patch:
        return {"BS-patch", BsPatches{{BsPatch::nearest({bicubic, sheet(4)})}}};
    case NewKind::grid:
        return {"grid", InterpolatedGrid{{5, 5, false, false, sheet(5)}}};
    case NewKind::multi_sided:
        break;
    }
    MultiSidedPatch patch = samples::polygon_patch(samples::regular_corners(sides), hill);
    for (Ribbon& ribbon : patch.loops[0]) {
        std::ranges::transform(ribbon.points, ribbon.points.begin(), placed);
    }
    return {fmt::format("{}-sided patch", sides), std::move(patch)};
}

}  // namespace camber::viewer
