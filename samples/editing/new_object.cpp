#include "editing/new_object.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "editing/orbit.hpp"
#include "gallery/cages.hpp"
#include "gallery/ribbon_shapes.hpp"
#include "rendering/model.hpp"

namespace camber::viewer {

Object new_object(NewKind kind, const Box& occupied, std::size_t sides, Axis up) {
    const double size = occupied.diagonal() > 0 ? 0.25 * occupied.diagonal() : 1;
    const Vec3 center =
        occupied.empty() ? Vec3(0) : Vec3(occupied.max.x + 1.3 * size, occupied.center().y, occupied.center().z);
    const auto hill = [](Vec2 p) { return 0.5 * std::cos(1.4 * p.x) * std::cos(1.4 * p.y); };
    const Vec3 top = samples::direction_of(up);
    const glm::dmat3 stand(size * glm::cross(top, front_of(up)), -size * front_of(up), size * top);
    const auto placed = [&](const Vec3& point) { return center + stand * point; };
    const auto placed_cage = [&](const char* name, Cage cage) {
        std::ranges::transform(cage.mesh.positions, cage.mesh.positions.begin(), placed);
        return samples::cage_object(name, std::move(cage));
    };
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
    case NewKind::box:
        return placed_cage("box", samples::cube_cage());
    case NewKind::cylinder:
        return placed_cage("cylinder", samples::turned_cage(std::array{Vec2(1, -1), Vec2(1, 1)}, 8));
    case NewKind::profile:
        return {"profile",
                InterpolatedCurve{{stand * Vec3(0, 0, -1), stand * Vec3(0.45, 0, -0.95), stand * Vec3(0.7, 0, -0.3),
                                   stand * Vec3(0.25, 0, 0.6), stand * Vec3(0.4, 0, 1)},
                                  false,
                                  Tension::smooth}};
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
