#include "gallery/ribbon_shapes.hpp"

#include <cmath>
#include <numbers>

namespace camber::samples {

std::vector<Vec2> regular_corners(std::size_t count, double radius) {
    std::vector<Vec2> corners;
    for (std::size_t k = 0; k < count; ++k) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(count);
        corners.emplace_back(radius * std::cos(angle), radius * std::sin(angle));
    }
    return corners;
}

MultiSidedPatch polygon_patch(std::span<const Vec2> corners, const Height& height, std::size_t rows) {
    const std::size_t n = corners.size();
    const Degree degree = 2 * rows - 1;
    const auto lifted = [&](Vec2 point) { return Vec3(point, height(point)); };
    // j steps from a corner toward one neighbour, and k toward the other; at a concave corner, away from it.
    const auto near = [&](std::size_t corner, bool forward, std::size_t j, std::size_t k) {
        const Vec2 at = corners[corner % n];
        const Vec2 next = (corners[(corner + 1) % n] - at) / static_cast<double>(degree);
        const Vec2 previous = (corners[(corner + n - 1) % n] - at) / static_cast<double>(degree);
        const Vec2 along = static_cast<double>(j) * (forward ? next : previous);
        const Vec2 across = static_cast<double>(k) * (forward ? previous : next);
        const bool convex = next.x * previous.y > next.y * previous.x;
        return convex ? lifted(at + (along + across)) : lifted(at + along) - (lifted(at + across) - lifted(at));
    };
    MultiSidedPatch patch{{{}}};
    for (std::size_t side = 0; side < n; ++side) {
        Ribbon& ribbon = patch.loops[0].emplace_back(Ribbon{degree, rows, bezier_knots(degree)});
        for (std::size_t k = 0; k < rows; ++k) {
            for (std::size_t j = 0; j <= degree; ++j) {
                ribbon.points.push_back(j < rows ? near(side, true, j, k) : near(side + 1, false, degree - j, k));
            }
        }
    }
    return patch;
}

Ribbon round_hole(const Vec3& center, double radius, Vec2 lean) {
    constexpr std::size_t count = 8;
    Ribbon ribbon{.knots = {}, .periodic = true};
    for (std::size_t k = 0; k <= count; ++k) {
        ribbon.knots.push_back(static_cast<double>(k) / count);
    }
    for (const double row : {0.0, 1.0}) {
        for (const Vec2 point : regular_corners(count, radius + row * lean.x)) {
            ribbon.points.push_back(center + Vec3(point.x, -point.y, row * lean.y));
        }
    }
    return ribbon;
}

Patches collar(const MultiSidedPatch& patch) {
    constexpr double width = 0.45;
    Patches shape;
    for (const Ribbon& r : patch.loops[0]) {
        Net side;
        Net corner;
        for (std::size_t i = 0; i < 4; ++i) {
            for (std::size_t j = 0; j < 4; ++j) {
                const double out = -width * static_cast<double>(i);
                const auto continued = [&](std::size_t column) {
                    return r(0, column) + out * (r(1, column) - r(0, column));
                };
                side(i, j) = continued(j);
                corner(i, 3 - j) = continued(0) - width * static_cast<double>(j) * (continued(1) - continued(0));
            }
        }
        shape.patches.insert(shape.patches.end(), {{side}, {corner}});
    }
    return shape;
}

}  // namespace camber::samples
