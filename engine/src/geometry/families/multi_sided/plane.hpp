// Closed polygons in the plane of a domain.
#pragma once

#include <algorithm>
#include <camber/geometry/vector.hpp>
#include <cmath>
#include <vector>

namespace camber {

using Outline = std::vector<Vec2>;

[[nodiscard]] inline double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}

[[nodiscard]] inline Vec2 nearest_on_segment(Vec2 point, Vec2 a, Vec2 b) {
    const double square = glm::dot(b - a, b - a);
    return square > 0 ? a + std::clamp(glm::dot(point - a, b - a) / square, 0.0, 1.0) * (b - a) : a;
}

/// Whether the insides of two segments cross.
[[nodiscard]] inline bool segments_cross(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    return cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0;
}

/// Twice the area, positive if counterclockwise.
[[nodiscard]] double signed_area(const Outline& outline);
[[nodiscard]] bool encloses(const Outline& outline, Vec2 point);
[[nodiscard]] Vec2 nearest_on(const Outline& outline, Vec2 point);
/// With the same outline twice, whether it crosses itself.
[[nodiscard]] bool outlines_cross(const Outline& a, const Outline& b);

/// Refining a ribbon changes its points by rounding errors. Every yes-or-no decision about a domain is made on values
/// rounded by this, so those errors change none.
[[nodiscard]] inline double settled(double value) {
    return std::round(value * 0x1p22) * 0x1p-22;
}

[[nodiscard]] inline Vec2 settled(Vec2 point) {
    return {settled(point.x), settled(point.y)};
}

}  // namespace camber
