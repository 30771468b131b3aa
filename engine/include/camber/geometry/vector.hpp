#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <limits>
#include <span>

namespace camber {

// The qualifier is spelled out so that a host's GLM configuration macros cannot change the layout of these types.
// Some do change how they are passed in registers, so the library takes them by reference and returns no small one.
using Vec2 = glm::vec<2, double, glm::packed_highp>;
using Vec3 = glm::vec<3, double, glm::packed_highp>;
using Vec4 = glm::vec<4, double, glm::packed_highp>;
using Mat4 = glm::mat<4, 4, double, glm::packed_highp>;
using Float2 = glm::vec<2, float, glm::packed_highp>;
using Float3 = glm::vec<3, float, glm::packed_highp>;
using Float4 = glm::vec<4, float, glm::packed_highp>;

/// Coordinates are limited so that the squared length of a cross product stays finite.
inline constexpr double max_coordinate = 1e60;

[[nodiscard]] inline bool is_usable(const Vec3& point) {
    const Vec3 size = glm::abs(point);
    return size.x <= max_coordinate && size.y <= max_coordinate && size.z <= max_coordinate;
}

/// An axis-aligned box, empty until a point is added.
struct Box {
    Vec3 min{std::numeric_limits<double>::infinity()};
    Vec3 max{-std::numeric_limits<double>::infinity()};

    void add(const Vec3& point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    [[nodiscard]] bool empty() const { return min.x > max.x; }
    [[nodiscard]] Vec3 center() const { return empty() ? Vec3(0) : (min + max) / 2.0; }
    [[nodiscard]] double diagonal() const { return empty() ? 0.0 : glm::distance(min, max); }
    /// The largest distance from the origin, which is what rounding errors grow with.
    [[nodiscard]] double reach() const { return empty() ? 0.0 : glm::length(glm::max(glm::abs(min), glm::abs(max))); }
};

[[nodiscard]] inline Box bounding_box(std::span<const Vec3> points) {
    Box box;
    for (const Vec3& point : points) {
        box.add(point);
    }
    return box;
}

/// An sRGB colour with components from 0 to 1.
struct Color {
    float red = 0;
    float green = 0;
    float blue = 0;

    friend bool operator==(const Color&, const Color&) = default;
};

}  // namespace camber
