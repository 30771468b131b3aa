// The domain of a face of a cage. A quarter is the part of it at one corner: (0, 0) is that corner, (1, 0) the middle
// of the next edge, and (1, 1) the centre.
#pragma once

#include <camber/geometry/cage.hpp>

namespace camber {

/// Up to rounding.
[[nodiscard]] inline bool is_in_face(std::size_t count, const Vec2& uv) {
    bool inside = true;
    for (std::size_t k = 0; k < count; ++k) {
        const Vec2 along = glm::normalize(face_corner(count, k + 1) - face_corner(count, k));
        inside = inside && glm::dot(Vec2(-along.y, along.x), uv - face_corner(count, k)) >= -1e-6;
    }
    return inside;
}

/// From a quarter to its face: bilinear.
struct QuarterMap {
    QuarterMap(std::size_t count, std::size_t corner)
        : origin(face_corner(count, corner)),
          along_u((face_corner(count, corner + 1) - origin) / 2.0),
          along_v((face_corner(count, corner + count - 1) - origin) / 2.0),
          twist(0.5 - origin - along_u - along_v) {}

    [[nodiscard]] Vec2 operator()(const Vec2& uv) const {
        return origin + uv.x * along_u + uv.y * along_v + uv.x * uv.y * twist;
    }

    Vec2 origin;
    Vec2 along_u;
    Vec2 along_v;
    Vec2 twist;
};

}  // namespace camber
