// The five conditions of a BS-patch, as weights of its sixteen control points.
#pragma once

#include <camber/geometry/net.hpp>

namespace camber {

using NetWeights = std::array<double, bicubic.point_count()>;

inline constexpr std::array<std::size_t, 4> inner_points{5, 6, 9, 10};

/// T(x[3][.]) - T(x[0][.]) + T(x[.][3]) - T(x[.][0]), where T is the third difference. It must be 0.
inline constexpr NetWeights boundary_condition = [] {
    constexpr std::array<double, 4> third{-1, 3, -3, 1};
    NetWeights weights{};
    for (std::size_t k = 0; k < 4; ++k) {
        weights[bicubic.at(3, k)] += third[k];
        weights[bicubic.at(0, k)] -= third[k];
        weights[bicubic.at(k, 3)] += third[k];
        weights[bicubic.at(k, 0)] -= third[k];
    }
    return weights;
}();

/// The discrete bilinear Coons blend of the boundary, which an inner point must equal.
[[nodiscard]] constexpr NetWeights coons_weights(std::size_t point) {
    const std::size_t i = point / 4;
    const std::size_t j = point % 4;
    const auto toward = [](std::size_t end, std::size_t k) { return static_cast<double>(end == 0 ? 3 - k : k) / 3; };
    NetWeights weights{};
    for (const std::size_t a : {0U, 3U}) {
        weights[bicubic.at(a, j)] += toward(a, i);
        weights[bicubic.at(i, a)] += toward(a, j);
        for (const std::size_t b : {0U, 3U}) {
            weights[bicubic.at(a, b)] -= toward(a, i) * toward(b, j);
        }
    }
    return weights;
}

/// The weighted sum of the points, each taken from the first.
[[nodiscard]] inline Vec3 weighted_offsets(const NetWeights& weights, std::span<const Vec3> points) {
    Vec3 sum(0);
    for (std::size_t k = 0; k < weights.size(); ++k) {
        sum += weights[k] * (points[k] - points[0]);
    }
    return sum;
}

[[nodiscard]] inline Vec3 coons_point(std::span<const Vec3> points, std::size_t point) {
    return points[0] + weighted_offsets(coons_weights(point), points);
}

}  // namespace camber
