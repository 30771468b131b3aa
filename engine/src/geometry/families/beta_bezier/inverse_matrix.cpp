#include "geometry/families/beta_bezier/inverse_matrix.hpp"

#include <Eigen/LU>

#include "base/failure.hpp"
#include "geometry/families/beta_bezier/bezier_matrix.hpp"

namespace camber {

InverseBezierMatrix::InverseBezierMatrix(Degree degree, double beta) : rows_((degree + 1) * (degree + 1)) {
    const auto size = static_cast<Eigen::Index>(degree + 1);
    const BezierMatrix matrix(degree, beta);
    using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    const RowMatrix forward = RowMatrix::NullaryExpr(size, size, [&](Eigen::Index row, Eigen::Index column) {
        return matrix(static_cast<std::size_t>(row), static_cast<std::size_t>(column));
    });
    Eigen::Map<RowMatrix> inverse(rows_.data(), size, size);
    inverse = forward.partialPivLu().inverse();
    growth_ = inverse.cwiseAbs().rowwise().sum().maxCoeff();
    if (!inverse.allFinite() || growth_ > max_error_growth) {
        fail("beta {} is too large to recover control points of degree {}: they would be rounding noise", beta, degree);
    }
}

Polygon InverseBezierMatrix::operator()(std::span<const Vec3> bezier) const {
    Polygon points(bezier.begin(), bezier.end());
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        for (std::size_t k = 0; k < points.size(); ++k) {
            points[i] += rows_[i * points.size() + k] * (bezier[k] - bezier[i]);
        }
    }
    return points;
}

}  // namespace camber
