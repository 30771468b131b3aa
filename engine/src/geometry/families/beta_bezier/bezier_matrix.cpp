#include "geometry/families/beta_bezier/bezier_matrix.hpp"

#include <cassert>

namespace camber {

// B(n,k) = C(n,k) prod[i<k] (t + i b) prod[j<n-k] (1 - t + j b) / prod[m<n] (1 + m b).
// Each factor is divided as it is taken, so that nothing overflows.
BezierMatrix::BezierMatrix(Degree degree, double beta) : degree_(degree) {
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
    for (std::size_t k = 0; degree == 3 && k <= 3; ++k) {
        columns_[k][1] = columns_[3 - k][2] = CubicBezierMatrix(3, beta)(1, k);
    }
}

void apply_beta(double beta, Line line, std::span<Vec3> points, std::span<double> weights) {
    const auto apply = [&](const auto& matrix) {
        weights.empty() ? apply_to_line(matrix, line, points.data())
                        : apply_to_line(matrix, line, points.data(), weights.data());
    };
    if (beta != 0) {
        line.count == 4 ? apply(CubicBezierMatrix(3, beta)) : apply(BezierMatrix(line.count - 1, beta));
    }
}

void apply_beta(Beta beta, Degrees degrees, std::span<Vec3> points, std::span<double> weights) {
    const auto apply = [&]<class Matrix>(const Matrix& along_u) {
        const Matrix along_v(degrees.v, beta.v);
        weights.empty() ? apply_to_net(along_u, along_v, points.data())
                        : apply_to_net(along_u, along_v, points.data(), weights.data());
    };
    if (beta != Beta{}) {
        degrees == bicubic ? apply(CubicBezierMatrix(3, beta.u)) : apply(BezierMatrix(degrees.u, beta.u));
    }
}

void beta_to_bezier(std::span<Vec3> points, double beta) {
    apply_beta(beta, {0, 1, points.size()}, points, {});
}

}  // namespace camber
