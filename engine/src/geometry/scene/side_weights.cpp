#include "geometry/scene/side_weights.hpp"
#include <algorithm>

#include "base/sparse.hpp"
#include "geometry/families/beta_bezier/bezier_matrix.hpp"
#include "geometry/internal/spline.hpp"

namespace camber {

Eigen::Matrix3Xd basis_with_derivatives(Degree degree, double beta, double t) {
    const BezierMatrix matrix(degree, beta);
    Eigen::Matrix3Xd basis = Eigen::Matrix3Xd::Zero(3, at(degree + 1));
    for (std::size_t order = 0; order < 3; ++order) {
        const Weights values = bernstein(degree, t, order);
        for (std::size_t k = 0; k <= degree; ++k) {
            for (std::size_t row = 0; row <= degree; ++row) {
                basis(at(order), at(k)) += values[row] * matrix(row, k);
            }
        }
    }
    return basis;
}

std::optional<SideWeights> SideWeights::of(const Scene& scene, const PatchSet& set, PatchSide side, Beta shared) {
    const Patch& patch = set.patch(side.patch);
    const Object& object = scene.objects[index(patch.object)];
    SideWeights weights;
    weights.side_ = side.side;
    weights.beta_ = patch.beta(shared);
    weights.net_ = net_of(object, index(side.patch) - set.parts()[index(patch.object)].patches.first);
    if (const auto* shape = std::get_if<MultiSidedPatch>(&object.shape)) {
        weights.ribbon_ = &ribbon_of(*shape, index(side.side));
    }
    return weights.net_ != nullptr || weights.ribbon_ != nullptr ? std::optional(weights) : std::nullopt;
}

SideWeights::Rows SideWeights::of_net(double t) const {
    const auto [n, m] = net_->degrees();
    const bool by_u = runs_along_u(side_);
    const double end = side_ == Side::v0 || side_ == Side::u0 ? 0 : 1;
    const Eigen::Matrix3Xd us = basis_with_derivatives(n, beta_.u, by_u ? t : end);
    const Eigen::Matrix3Xd vs = basis_with_derivatives(m, beta_.v, by_u ? end : t);
    Rows rows(4, us.cols() * vs.cols());
    for (Eigen::Index k = 0; k < rows.cols(); ++k) {
        const Eigen::Vector3d u = us.col(k / vs.cols());
        const Eigen::Vector3d v = vs.col(k % vs.cols());
        const auto& [a, b] = by_u ? std::tie(u, v) : std::tie(v, u);
        rows.col(k) = NetView(*net_).weight(static_cast<std::size_t>(k)) *
                      Eigen::Vector4d(a[0] * b[0], a[1] * b[0], (1 - 2 * end) * a[0] * b[1], a[0] * b[2]);
    }
    // The quotient rule.
    rows /= rows.row(position).sum();
    const Eigen::Vector4d sums = rows.rowwise().sum();
    rows.row(along) -= sums[along] * rows.row(position);
    rows.row(across) -= sums[across] * rows.row(position);
    rows.row(second_across) -= 2 * sums[across] * rows.row(across) + sums[second_across] * rows.row(position);
    return rows;
}

SideWeights::Rows SideWeights::of_ribbon(double t) const {
    const std::size_t columns = ribbon_->columns();
    Rows rows = Rows::Zero(4, camber::at(ribbon_->points.size()));
    Ribbon unit = *ribbon_;
    for (std::size_t k = 0; k < columns; ++k) {
        std::ranges::fill(unit.points, Vec3(0));
        unit.points[k].x = 1;
        const PiecewiseCurve basis = PiecewiseCurve::of_row(unit, 0);
        const double value = basis.at(t).x;
        rows.col(camber::at(k)) << value, basis.at(t, 1).x, -3 * value, 0;
        rows(across, camber::at(columns + k)) = 3 * value;
    }
    return rows;
}

}  // namespace camber
