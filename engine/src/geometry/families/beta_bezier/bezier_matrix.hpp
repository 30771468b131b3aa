// M(beta), which takes the control points of a Beta-Bezier curve to its Bezier points.
// It adds weighted differences to a point, so beta 0 and a collapsed curve come out exactly. A reversed curve gives the
// same bits, and so does each SIMD lane of a Point that has many: that is what keeps neighbours together.
#pragma once

#include <algorithm>
#include <camber/geometry/net.hpp>

#include "base/compiler.hpp"
#include "geometry/internal/bernstein.hpp"

namespace camber {

/// Any degree. Column k is basis function k in Bernstein form.
class BezierMatrix {
public:
    BezierMatrix(Degree degree, double beta);

    [[nodiscard]] Degree degree() const { return degree_; }
    [[nodiscard]] double operator()(std::size_t row, std::size_t column) const { return columns_[column][row]; }

private:
    Degree degree_;
    std::array<Weights, max_degree + 1> columns_{};
};

/// The same numbers for degree 3, far cheaper to make. It has only row 1, which row 2 mirrors.
class CubicBezierMatrix {
public:
    CubicBezierMatrix(Degree /*degree*/, double beta) {
        const double a = 1 - 1 / (1 + beta);
        const double own = 1 / (1 + 2 * beta);
        const double other = a * own;
        const double far = a * (1 - own) / 3;
        row_ = {1 - own - other - far, own, other, far};
    }

    explicit CubicBezierMatrix(const BezierMatrix& any) : row_{any(1, 0), any(1, 1), any(1, 2), any(1, 3)} {}

    [[nodiscard]] static constexpr Degree degree() { return 3; }
    [[nodiscard]] double operator()(std::size_t /*row*/, std::size_t column) const { return row_[column]; }

private:
    std::array<double, 4> row_{};
};

/// Stands for the weights of a polynomial net.
struct NoWeights {};

/// Replaces the inner points of `line`, and their weights. `Weight` is a pointer, or NoWeights.
template <class Matrix, class Point, class Weight = NoWeights>
CAMBER_ALWAYS_INLINE void apply_to_line(const Matrix& matrix, Line line, Point* points, Weight weights = {}) {
    constexpr bool rational = std::is_pointer_v<Weight>;
    using Mass = std::conditional_t<rational, std::remove_pointer_t<Weight>, double>;
    const Degree n = matrix.degree();
    // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init, misc-const-correctness): only what has been written is read
    std::array<Point, max_degree + 1> p;
    std::array<Mass, max_degree + 1> w;
    // NOLINTEND(cppcoreguidelines-pro-type-member-init, misc-const-correctness)
    CAMBER_UNROLL(4)
    for (std::size_t k = 0; k <= n; ++k) {
        p[k] = points[line[k]];
        if constexpr (rational) {
            w[k] = weights[line[k]];
        }
    }
    for (std::size_t i = 1; 2 * i <= n; ++i) {
        // Point i from the start, and point i from the end. The one in the middle takes the mean of both.
        std::array<Point, 2> move{};
        std::array<Mass, 2> gain{};
        CAMBER_UNROLL(4)
        for (std::size_t other = 1; other <= n; ++other) {
            const std::size_t k = other <= i ? other - 1 : other;
            const double share = matrix(i, k);
            if constexpr (rational) {
                move = {move[0] + (share * w[k]) * (p[k] - p[i]), move[1] + (share * w[n - k]) * (p[n - k] - p[n - i])};
                gain = {gain[0] + share * (w[k] - w[i]), gain[1] + share * (w[n - k] - w[n - i])};
            } else {
                move = {move[0] + share * (p[k] - p[i]), move[1] + share * (p[n - k] - p[n - i])};
            }
        }
        if (2 * i == n) {
            move[0] = move[1] = 0.5 * (move[0] + move[1]);
            gain[0] = gain[1] = 0.5 * (gain[0] + gain[1]);
        }
        CAMBER_UNROLL(2)
        for (std::size_t end = 0; end < 2; ++end) {
            const std::size_t own = end == 0 ? i : n - i;
            if constexpr (rational) {
                weights[line[own]] = w[own] + gain[end];
                move[end] = (1.0 / weights[line[own]]) * move[end];
            }
            points[line[own]] = p[own] + move[end];
        }
    }
}

/// Q = M(beta.u) P M(beta.v)^T, in place.
template <class Matrix, class Point, class Weight = NoWeights>
CAMBER_ALWAYS_INLINE void apply_to_net(const Matrix& along_u, const Matrix& along_v, Point* points,
                                       Weight weights = {}) {
    const Degrees degrees{along_u.degree(), along_v.degree()};
    for (std::size_t i = 0; i <= degrees.u; ++i) {
        apply_to_line(along_v, degrees.along_v(i), points, weights);
    }
    for (std::size_t j = 0; j <= degrees.v; ++j) {
        apply_to_line(along_u, degrees.along_u(j), points, weights);
    }
}

// The same two for plain points. `weights` may be empty.
void apply_beta(double beta, Line line, std::span<Vec3> points, std::span<double> weights);
void apply_beta(Beta beta, Degrees degrees, std::span<Vec3> points, std::span<double> weights);

}  // namespace camber
