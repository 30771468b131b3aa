// M(beta), which takes the control points of a Beta-Bezier curve to its Bezier points.
// Both forms add weighted differences to a point, so beta 0 and a collapsed curve come out exactly.
#pragma once

#include <algorithm>
#include <camber/geometry/net.hpp>

#include "geometry/internal/bernstein.hpp"

namespace camber {

/// Any degree. Column k is basis function k in Bernstein form.
class BezierMatrix {
public:
    BezierMatrix(Degree degree, double beta);

    [[nodiscard]] double operator()(std::size_t row, std::size_t column) const { return columns_[column][row]; }
    /// Writes the inner points of `line` in `bezier`. The two arrays may be the same.
    void apply(std::span<const Vec3> control, std::span<Vec3> bezier, Line line) const;

private:
    std::array<Weights, max_degree + 1> columns_{};
};

/// Degree 3, in closed form.
class CubicBezierMatrix {
public:
    CubicBezierMatrix(Degree /*degree*/, double beta) {
        const double a = 1 - 1 / (1 + beta);
        const double own = 1 / (1 + 2 * beta);
        other_ = a * own;
        far_ = a * (1 - own) / 3;
        near_ = 1 - own - other_ - far_;
    }

    void apply(std::span<const Vec3> control, std::span<Vec3> bezier, Line line) const {
        const std::array p{control[line[0]], control[line[1]], control[line[2]], control[line[3]]};
        bezier[line[1]] = inner_point(p[0], p[1], p[2], p[3]);
        bezier[line[2]] = inner_point(p[3], p[2], p[1], p[0]);
    }

private:
    [[nodiscard]] Vec3 inner_point(const Vec3& p0, const Vec3& p1, const Vec3& p2, const Vec3& p3) const {
        return p1 + (near_ * (p0 - p1) + other_ * (p2 - p1) + far_ * (p3 - p1));
    }

    double near_;
    double other_;
    double far_;
};

/// Q = M(beta.u) P M(beta.v)^T, in place.
template <class Matrix>
void apply_to_net(Degrees degrees, std::span<Vec3> net, Beta beta) {
    const Matrix along_v(degrees.v, beta.v);
    for (std::size_t i = 0; i <= degrees.u; ++i) {
        along_v.apply(net, net, degrees.along_v(i));
    }
    const Matrix along_u(degrees.u, beta.u);
    for (std::size_t j = 0; j <= degrees.v; ++j) {
        along_u.apply(net, net, degrees.along_u(j));
    }
}

}  // namespace camber
