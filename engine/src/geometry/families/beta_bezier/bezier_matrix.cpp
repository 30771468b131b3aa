#include "geometry/families/beta_bezier/bezier_matrix.hpp"

#include <cassert>

namespace camber {

// B(n,k) = C(n,k) prod[i<k] (t + i b) prod[j<n-k] (1 - t + j b) / prod[m<n] (1 + m b).
// Each factor is divided as it is taken, so that nothing overflows.
BezierMatrix::BezierMatrix(Degree degree, double beta) {
    assert(degree <= max_degree && is_valid_beta(beta));
    const double b = std::min(beta, saturated_beta);
    for (std::size_t k = 0; k <= degree; ++k) {
        Weights& column = columns_[k];
        if (b == 0) {
            column[k] = 1;
            continue;
        }
        column[0] = binomial(degree, k);
        for (std::size_t m = 0; m < degree; ++m) {
            const bool rising = m < k;
            const double shift = static_cast<double>(rising ? m : m - k) * b;
            const double divisor = 1 + static_cast<double>(m) * b;
            const double low = shift / divisor;
            const double high = (1 + shift) / divisor;
            multiply_by_linear(column, m, rising ? low : high, rising ? high : low);
        }
    }
}

void BezierMatrix::apply(std::span<const Vec3> control, std::span<Vec3> bezier, Line line) const {
    std::array<Vec3, max_degree + 1> p{};
    for (std::size_t k = 0; k < line.count; ++k) {
        p[k] = control[line[k]];
    }
    for (std::size_t i = 1; i + 1 < line.count; ++i) {
        Vec3 move(0);
        for (std::size_t k = 0; k < line.count; ++k) {
            move += columns_[k][i] * (p[k] - p[i]);
        }
        bezier[line[i]] = p[i] + move;
    }
}

void beta_to_bezier(std::span<Vec3> points, double beta) {
    BezierMatrix(points.size() - 1, beta).apply(points, points, {0, 1, points.size()});
}

}  // namespace camber
