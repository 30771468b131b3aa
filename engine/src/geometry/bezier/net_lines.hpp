#pragma once

#include <camber/geometry/curve.hpp>
#include <camber/geometry/net.hpp>

namespace camber {

[[nodiscard]] inline Polygon get_line(std::span<const Vec3> points, Line line) {
    Polygon polygon(line.count);
    for (std::size_t k = 0; k < line.count; ++k) {
        polygon[k] = points[line[k]];
    }
    return polygon;
}

inline void put_line(std::span<Vec3> points, Line line, std::span<const Vec3> polygon) {
    for (std::size_t k = 0; k < line.count; ++k) {
        points[line[k]] = polygon[k];
    }
}

}  // namespace camber
