#include "support/shapes.hpp"

#include <cmath>
#include <numbers>

namespace camber::samples {
namespace {

/// The Bezier points of the unit circle as `arcs` cubics, without repeating those that they share.
std::vector<Vec2> circle(std::size_t arcs) {
    const double step = 2 * std::numbers::pi / static_cast<double>(arcs);
    const double handle = 4.0 / 3 * std::tan(step / 4);
    std::vector<Vec2> points(3 * arcs);
    for (std::size_t k = 0; k < arcs; ++k) {
        const Vec2 on(std::cos(step * static_cast<double>(k)), std::sin(step * static_cast<double>(k)));
        const Vec2 along = handle * Vec2(-on.y, on.x);
        points[(3 * k + points.size() - 1) % points.size()] = on - along;
        points[3 * k] = on;
        points[3 * k + 1] = on + along;
    }
    return points;
}

}  // namespace

Patches torus(std::size_t around_axis, std::size_t around_tube) {
    const std::vector<Vec2> ring = circle(around_axis);
    const std::vector<Vec2> tube = circle(around_tube);
    Patches shape{std::vector<TensorPatch>(around_axis * around_tube, TensorPatch{Net(bicubic)})};
    for (std::size_t patch = 0; patch < shape.patches.size(); ++patch) {
        for (std::size_t k = 0; k < bicubic.point_count(); ++k) {
            const Vec2 outward = ring[(3 * (patch / around_tube) + k / 4) % ring.size()];
            const Vec2 section = 0.75 * tube[(3 * (patch % around_tube) + k % 4) % tube.size()];
            shape.patches[patch].net.points()[k] = Vec3((2 + section.x) * outward, section.y);
        }
    }
    return shape;
}

}  // namespace camber::samples
