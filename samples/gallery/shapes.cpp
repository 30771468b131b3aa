#include "gallery/shapes.hpp"

#include <cmath>
#include <glm/trigonometric.hpp>
#include <numbers>

namespace camber::samples {
namespace {

Vec2 on_circle(std::size_t k, std::size_t count) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(count);
    return {std::cos(angle), std::sin(angle)};
}

/// The Bezier points of the unit circle as `arcs` cubics, without repeating those that they share.
std::vector<Vec2> circle(std::size_t arcs) {
    const double step = 2 * std::numbers::pi / static_cast<double>(arcs);
    const double handle = 4.0 / 3 * std::tan(step / 4);
    std::vector<Vec2> points(3 * arcs);
    for (std::size_t k = 0; k < arcs; ++k) {
        const Vec2 on = on_circle(k, arcs);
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

PointGrid elliptic_torus(std::size_t around_axis, std::size_t around_tube) {
    PointGrid grid{around_axis, around_tube, true, true};
    for (std::size_t i = 0; i < around_axis; ++i) {
        for (std::size_t j = 0; j < around_tube; ++j) {
            const Vec2 section = Vec2(0.62, 0.8) * on_circle(j, around_tube);
            grid.points.emplace_back((Vec2(1.7, 2.4) + section.x) * on_circle(i, around_axis), section.y);
        }
    }
    return grid;
}

void add_revolved(Patches& shape, NetView curve, const Vec3& axis, double degrees) {
    const auto arcs = static_cast<std::size_t>(std::ceil(degrees / 90));
    const double half = glm::radians(degrees) / static_cast<double>(2 * arcs);
    for (std::size_t arc = 0; arc < arcs; ++arc) {
        Net net(Degrees{2, curve.points.size() - 1});
        std::vector<double> weights;
        for (std::size_t i = 0; i < 3; ++i) {
            const double angle = half * static_cast<double>(degrees == 360 ? (2 * arc + i) % (2 * arcs) : 2 * arc + i);
            const double weight = i == 1 ? std::cos(half) : 1;
            for (std::size_t j = 0; j < curve.points.size(); ++j) {
                const Vec3 foot = glm::dot(curve.points[j], axis) * axis;
                const Vec3 out = curve.points[j] - foot;
                net(i, j) = foot + (std::cos(angle) * out + std::sin(angle) * glm::cross(axis, out)) / weight;
                weights.push_back(weight * curve.weight(j));
            }
        }
        net.set_weights(std::move(weights));
        shape.patches.push_back({net});
    }
}

PolygonMesh quad_mesh(const PointGrid& grid) {
    PolygonMesh mesh{.positions = grid.points};
    const auto vertex = [&](std::size_t i, std::size_t j) {
        return static_cast<PolygonMesh::Index>(i % grid.rows * grid.columns + j % grid.columns);
    };
    for (std::size_t i = 0; i < grid.cell_rows(); ++i) {
        for (std::size_t j = 0; j < grid.cell_columns(); ++j) {
            mesh.corners.insert(mesh.corners.end(),
                                {vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)});
            mesh.face_ends.push_back(static_cast<PolygonMesh::Index>(mesh.corners.size()));
        }
    }
    return mesh;
}

}  // namespace camber::samples
