#include "geometry/scene/each_point.hpp"

#include <algorithm>
#include <camber/geometry/edit.hpp>

#include "base/failure.hpp"
#include "geometry/internal/families.hpp"
#include "geometry/scene/constraints.hpp"

namespace camber {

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
        if (!is_usable(from) || !is_usable(to)) {
            fail("a coordinate is not a number from -{} to {}", max_coordinate, max_coordinate);
        }
        move_with_constraints(scene, from, to);
    });
}

}  // namespace camber
