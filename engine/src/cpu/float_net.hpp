#pragma once

#include <camber/geometry/patch_set.hpp>

#include "cpu/basis_table.hpp"
#include "geometry/internal/nets.hpp"

namespace camber::cpu {

/// A bicubic patch as its own kernel reads it. Every array is indexed like the net, with a spare point. Whatever is a
/// difference is taken in double, so that small patches far from the origin keep their normals.
struct FloatNet {
    std::array<Float3, 17> points;
    /// Su and Sv in powers of u - 1/2 and v - 1/2, each coefficient at the place of the term that it is the derivative
    /// of.
    std::array<Float3, 17> du;
    std::array<Float3, 17> dv;
    bool is_bs = false;  ///< The four terms of the highest powers are lost in rounding.
    float extent = 0;    ///< About the length of the longest tangent.
};

/// Bezier or control nets of one kind, at most one for each SIMD lane.
struct NetGroup {
    Degrees degrees;
    bool rational = false;
    std::size_t count = 0;
    std::array<const Vec3*, max_lanes> points{};
    std::array<const double*, max_lanes> weights{};
    std::array<std::size_t, max_lanes> first_vertices{};   ///< Where their grids go.
    const std::array<BezierMatrix, 2>* tension = nullptr;  ///< Along u and v. Null if they are Bezier nets already.

    void add(NetView net) {
        points[count] = net.points.data();
        weights[count++] = net.weights.data();
    }
};

/// Whether float is accurate enough for a net, or a seam, with these weights.
[[nodiscard]] inline bool has_mild_weights(NetView net, Line line) {
    constexpr double largest_ratio = 16;
    Vec2 range(net.weight(line.first));
    for (std::size_t k = 1; net.is_rational() && k < line.count; ++k) {
        range = {std::min(range.x, net.weights[line[k]]), std::max(range.y, net.weights[line[k]])};
    }
    return range.y <= largest_ratio * range.x;
}

[[nodiscard]] inline bool suits_float(NetView net) {
    return has_mild_weights(net, {0, 1, net.points.size()});
}

[[nodiscard]] inline bool is_plain_bicubic(NetView net) {
    return net.degrees == bicubic && !net.is_rational();
}

}  // namespace camber::cpu
