#include "geometry/scene/each_point.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "base/failure.hpp"
#include "geometry/internal/families.hpp"
#include "geometry/scene/constraints.hpp"

namespace camber {
namespace {

void check_drag(const Drag& drag) {
    if (!is_usable(drag.from) || !is_usable(drag.to)) {
        fail("a coordinate is not a number from -{} to {}", max_coordinate, max_coordinate);
    }
}

}  // namespace

void change_points(Object& object, const std::function<void(Vec3&)>& change) {
    const auto change_all = [&](std::span<Vec3> points) { std::ranges::for_each(points, change); };
    std::visit([&](auto& shape) { rules_of(shape).change_points(shape, change_all); }, object.shape);
}

std::vector<Vec3> control_points(const Object& object) {
    std::vector<Vec3> all;
    const auto append = [&](std::span<const Vec3> points) { all.insert(all.end(), points.begin(), points.end()); };
    std::visit([&](const auto& shape) { rules_of(shape).read_points(shape, append); }, object.shape);
    return all;
}

Result<void> move_point(Scene& scene, const Vec3& from, const Vec3& to) {
    return guarded([&] {
        check_drag({from, to});
        move_with_constraints(scene, from, to);
    });
}

Result<void> drag_points(Scene& scene, const PatchSet& set, std::span<const Drag> drags, Smoothness at_most) {
    return guarded([&] {
        std::ranges::for_each(drags, check_drag);
        if (!drags.empty()) {
            drag_with_seams(scene, set, drags, at_most);
        }
    });
}

Result<void> apply_transform(Object& object, const Mat4& map) {
    return guarded([&] {
        Object moved = object;
        change_points(moved, [&](Vec3& point) { point = map * Vec4(point, 1); });
        value_or_fail(check(moved));
        object = std::move(moved);
    });
}

}  // namespace camber
