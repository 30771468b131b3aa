#include "geometry/families/multi_sided/pieces/piece_system.hpp"

#include <Eigen/LU>
#include <numbers>

#include "geometry/internal/bernstein.hpp"

namespace camber {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// The weights of the residuals, against 1 for a distance over the size of the piece.
constexpr double edge_slope_weight = 3;
constexpr double inner_slope_weight = 0.3;
constexpr double move_weight = 0.1;

/// Chebyshev's extreme points, from 0 to 1.
std::vector<double> extreme_points(std::size_t steps) {
    std::vector<double> points(steps + 1);
    for (std::size_t k = 0; k <= steps; ++k) {
        points[k] = (1 - std::cos(std::numbers::pi * static_cast<double>(k) / static_cast<double>(steps))) / 2;
    }
    return points;
}

/// From a net to its values, or a derivative, at a square grid of parameters.
MatrixXd grid_basis(Degree degree, std::span<const double> parameters, std::size_t order_u, std::size_t order_v) {
    const std::size_t size = parameters.size();
    MatrixXd basis(at(size * size), at((degree + 1) * (degree + 1)));
    for (std::size_t sample = 0; sample < size * size; ++sample) {
        const Weights u = bernstein(degree, parameters[sample / size], order_u);
        const Weights v = bernstein(degree, parameters[sample % size], order_v);
        for (std::size_t k = 0; k < (degree + 1) * (degree + 1); ++k) {
            basis(at(sample), at(k)) = u[k / (degree + 1)] * v[k % (degree + 1)];
        }
    }
    return basis;
}

/// What a sum of the points, with these factors, has along a direction.
Eigen::RowVectorXd along(const Vec3& direction, const Eigen::RowVectorXd& factors) {
    Eigen::RowVectorXd row(3 * factors.size());
    row << direction.x * factors, direction.y * factors, direction.z * factors;
    return row;
}

MatrixXd slope_rows(const PieceTables& tables, const Points& net, std::span<const BlendSample> blend, double size) {
    MatrixXd rows(at(4 * tables.parameters.size()), net.size());
    for (std::size_t place = 0; const Side side : all_sides) {
        const Line line = tables.samples.side(side);
        const MatrixXd& of_tangent = runs_along_u(side) ? tables.du : tables.dv;
        const MatrixXd& of_across = runs_along_u(side) ? tables.dv : tables.du;
        const std::array<Points, 2> derivatives{of_tangent * net, of_across * net};
        const double inward = side == Side::v0 || side == Side::u0 ? 1 : -1;
        for (std::size_t step = 0; step < line.count; ++step) {
            const std::size_t k = line[step];
            const Vec3 tangent = get(derivatives[0], k);
            const Vec3 across = get(derivatives[1], k);
            const double shear = glm::dot(across, tangent) / (glm::dot(tangent, tangent) + 1e-300);
            const double depth = std::max(glm::length(across - shear * tangent), 0.02 * size);
            rows.row(at(place++)) =
                along(inward / depth * blend[k].normal, of_across.row(at(k)) - shear * of_tangent.row(at(k)));
        }
    }
    return rows;
}

}  // namespace

PieceTables::PieceTables(Degree degree)
    : nodes(extreme_points(degree)),
      parameters(extreme_points(degree + 3)),
      samples{degree + 3, degree + 3},
      interpolation(grid_basis(degree, nodes, 0, 0).inverse()),
      value(grid_basis(degree, parameters, 0, 0)),
      du(grid_basis(degree, parameters, 1, 0)),
      dv(grid_basis(degree, parameters, 0, 1)),
      stiffness(move_weight * move_weight * (value.transpose() * value + du.transpose() * du + dv.transpose() * dv)) {
    for (std::size_t k = 0; k < (degree + 1) * (degree + 1); ++k) {
        const bool is_inner = k / (degree + 1) % degree != 0 && k % (degree + 1) % degree != 0;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            (is_inner ? inner : outer).push_back(at(axis * (degree + 1) * (degree + 1) + k));
        }
    }
}

PieceSystem::PieceSystem(const PieceTables& tables, const Points& net, std::span<const BlendSample> blend)
    : tables_(&tables), moves_(VectorXd::Zero(net.size())) {
    const std::array<Points, 3> jets{tables.value * net, tables.du * net, tables.dv * net};
    const double size = std::max((net.colwise().maxCoeff() - net.colwise().minCoeff()).norm(), 1e-100);
    MatrixXd rows(at(3 * blend.size()), net.size());
    VectorXd misses(rows.rows());
    for (std::size_t k = 0; k < blend.size(); ++k) {
        const Vec3 n = blend[k].normal / size;
        rows.row(at(3 * k)) = along(n, tables.value.row(at(k)));
        rows.row(at(3 * k + 1)) = along(inner_slope_weight * n, tables.du.row(at(k)));
        rows.row(at(3 * k + 2)) = along(inner_slope_weight * n, tables.dv.row(at(k)));
        misses.segment<3>(at(3 * k)) << glm::dot(n, blend[k].position - get(jets[0], k)),
            -inner_slope_weight * glm::dot(n, get(jets[1], k)), -inner_slope_weight * glm::dot(n, get(jets[2], k));
    }
    load_ = rows.transpose() * misses;
    slope_rows_ = slope_rows(tables, net, blend, size);
    first_slopes_ = slope_rows_ * MatrixXd(net.rowwise() - net.row(0)).reshaped();

    MatrixXd lower = MatrixXd::Zero(net.size(), net.size());
    lower.selfadjointView<Eigen::Lower>()
        .rankUpdate(rows.transpose())
        .rankUpdate(slope_rows_.transpose(), edge_slope_weight * edge_slope_weight);
    MatrixXd matrix = lower.selfadjointView<Eigen::Lower>();
    for (Eigen::Index first = 0; first < net.size(); first += net.rows()) {
        matrix.block(first, first, net.rows(), net.rows()) += tables.stiffness / (size * size);
    }
    const MatrixXd coupling = matrix(tables.inner, tables.outer);
    inner_.compute(MatrixXd(matrix(tables.inner, tables.inner)));
    following_ = inner_.solve(coupling);
    outer_matrix_ = MatrixXd(matrix(tables.outer, tables.outer)) - coupling.transpose() * following_;
}

VectorXd PieceSystem::outer_load(const VectorXd& slopes) {
    const VectorXd load =
        load_ + edge_slope_weight * edge_slope_weight * (slope_rows_.transpose() * (slopes - first_slopes_));
    inner_load_ = load(tables_->inner);
    return load(tables_->outer) - following_.transpose() * inner_load_;
}

void PieceSystem::follow(const VectorXd& outer_moves) {
    moves_(tables_->outer) = outer_moves;
    moves_(tables_->inner) = VectorXd(inner_.solve(inner_load_) - following_ * outer_moves);
}

}  // namespace camber
