#include "geometry/scene/each_point.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "base/failure.hpp"
#include "geometry/scene/constraints.hpp"

namespace camber {
namespace {

/// Calls `visit` on each span of points, as const as the shape. BS-patches give only const ones, to `visit_bs`.
template <class AnyShape, class Visit, class VisitBs>
void for_each_span(AnyShape& any, const Visit& visit, const VisitBs& visit_bs) {
    if (auto* shape = std::get_if<Patches>(&any)) {
        std::ranges::for_each(shape->patches, [&](auto& patch) { visit(patch.net.points()); });
    } else if (auto* bs = std::get_if<BsPatches>(&any)) {
        std::ranges::for_each(bs->patches, visit_bs);
    } else if (auto* grid = std::get_if<InterpolatedGrid>(&any)) {
        visit(std::span(grid->grid.points));
    } else if (auto* curves = std::get_if<Curves>(&any)) {
        std::ranges::for_each(curves->segments, [&](auto& segment) { visit(std::span(segment.points)); });
    } else if (auto* curve = std::get_if<InterpolatedCurve>(&any)) {
        visit(std::span(curve->points));
    } else {
        auto& patch = std::get<MultiSidedPatch>(any);
        for (auto& loop : patch.loops) {
            std::ranges::for_each(loop, [&](auto& ribbon) { visit(std::span(ribbon.points)); });
        }
        if (auto* point = std::get_if<Vec3>(&patch.center)) {
            visit(std::span(point, 1));
        } else if (auto* net = std::get_if<Net>(&patch.center)) {
            visit(net->points());
        }
    }
}

}  // namespace

void change_points(Object& object, const std::function<void(Vec3&)>& change) {
    const auto change_all = [&](std::span<Vec3> points) { std::ranges::for_each(points, change); };
    for_each_span(object.shape, change_all, [&](BsPatch& patch) {
        Net net = patch.net();
        change_all(net.points());
        const std::optional<Beta> beta = patch.beta;
        patch = value_or_fail(BsPatch::from_boundary(net));
        patch.beta = beta;
    });
}

std::vector<Vec3> control_points(const Object& object) {
    std::vector<Vec3> all;
    const auto append = [&](std::span<const Vec3> points) { all.insert(all.end(), points.begin(), points.end()); };
    for_each_span(object.shape, append, [&](const BsPatch& patch) { append(patch.net().points()); });
    return all;
}

Result<void> move_point(Scene& scene, const Vec3& from, const Vec3& to) {
    return guarded([&] {
        if (!is_usable(from) || !is_usable(to)) {
            fail("a coordinate is not a number from -{} to {}", max_coordinate, max_coordinate);
        }
        move_with_constraints(scene, from, to);
    });
}

}  // namespace camber
