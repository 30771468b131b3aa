#include "geometry/families/multi_sided/pieces/piece_system.hpp"

#include "base/sparse.hpp"

namespace camber {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The squared weights of the residuals inside a piece, each of them over its size.
struct InnerWeights {
    double distance;
    double slope = 0.2;
    double move;
};

InnerWeights weights_for(const PieceTables& tables, const PieceTarget& target, double size) {
    const Polygon along_u = map_grid(tables.slope, tables.value, target.net);
    const Polygon along_v = map_grid(tables.value, tables.slope, target.net);
    double misfit = 0;
    for (std::size_t k = 0; k < along_u.size(); ++k) {
        const Vec3 area = glm::cross(along_u[k], along_v[k]);
        misfit += glm::length(glm::cross(area, target.normals[k])) / (glm::length(area) + 1e-300);
    }
    // A distance of the tolerance counts for this angle, as far as the digits of double allow.
    constexpr double angle_of_tolerance = 0.01;
    const double emphasis = std::clamp(size * angle_of_tolerance / target.tolerance, 1.0, 30.0);
    // The problem is linear only in small moves. As in Levenberg's method, a poor start gets more damping.
    return {.distance = emphasis * emphasis, .move = 5e-4 + misfit / static_cast<double>(along_u.size())};
}

/// The matrix of the residuals inside the piece. It is summed along v and then along u, for each pair of axes.
MatrixXd inner_residuals(const PieceTables& tables, std::span<const Vec3> normals, const InnerWeights& weights) {
    const Eigen::Index count = at(tables.parameters.size());
    const std::size_t width = tables.degrees.v + 1;
    const MatrixXd& values = tables.value_products;
    const MatrixXd& slopes = tables.slope_products;
    const Eigen::Index pairs = values.cols();
    MatrixXd on_values(6 * count, count);
    MatrixXd on_slopes(6 * count, count);
    for (Eigen::Index k = 0; k < count * count; ++k) {
        const Eigen::Vector3d n = as_column(normals[static_cast<std::size_t>(k)]);
        for (std::size_t a = 0; a < 3; ++a) {
            for (std::size_t b = 0; b <= a; ++b) {
                const Eigen::Index row = 6 * (k / count) + PieceTables::pair_of(a, b);
                const double move = a == b ? weights.move : 0;
                on_values(row, k % count) = weights.distance * n[at(a)] * n[at(b)] + move;
                on_slopes(row, k % count) = weights.slope * n[at(a)] * n[at(b)] + move;
            }
        }
    }
    // Rows are by pair along v and then of axes, and columns by sample along u.
    MatrixXd along_v(6 * pairs, 2 * count);
    along_v.leftCols(count).reshaped(pairs, 6 * count) =
        MatrixXd(values.transpose() * on_values.transpose() + slopes.transpose() * on_slopes.transpose());
    along_v.rightCols(count).reshaped(pairs, 6 * count) = MatrixXd(values.transpose() * on_slopes.transpose());
    MatrixXd both(2 * count, pairs);
    both << values, slopes;
    const MatrixXd sums = along_v * both;

    MatrixXd matrix = MatrixXd::Zero(at(3 * tables.order.size()), at(3 * tables.order.size()));
    for (std::size_t column = 0; column < tables.order.size(); ++column) {
        const std::size_t i = tables.order[column] / width;
        const std::size_t j = tables.order[column] % width;
        for (std::size_t k = 0; k < width; ++k) {
            for (std::size_t l = 0; l < width; ++l) {
                if (const std::size_t row = tables.rank[k * width + l]; row >= column) {
                    const auto sum = [&](Eigen::Index axes) {
                        return sums(axes * pairs + PieceTables::pair_of(j, l), PieceTables::pair_of(i, k));
                    };
                    matrix.block<3, 3>(at(3 * row), at(3 * column)) << sum(0), sum(1), sum(3), sum(1), sum(2), sum(4),
                        sum(3), sum(4), sum(5);
                }
            }
        }
    }
    return matrix;
}

/// The load of the same residuals.
VectorXd inner_load(const PieceTables& tables, const PieceTarget& target, const InnerWeights& weights) {
    const std::span net = target.net;
    const std::span normals = target.normals;
    VectorXd load = VectorXd::Zero(at(3 * net.size()));
    const auto add = [&](const MatrixXd& along_u, const MatrixXd& along_v, double weight, bool of_position) {
        Polygon misses = map_grid(along_u, along_v, net);
        for (std::size_t k = 0; k < misses.size(); ++k) {
            misses[k] =
                weight * glm::dot(normals[k], (of_position ? target.positions[k] : Vec3(0)) - misses[k]) * normals[k];
        }
        const Polygon sums = map_grid(along_u.transpose(), along_v.transpose(), misses);
        for (std::size_t k = 0; k < sums.size(); ++k) {
            load.segment<3>(at(3 * tables.rank[k])) += as_column(sums[k]);
        }
    };
    add(tables.value, tables.value, weights.distance, true);
    add(tables.slope, tables.value, weights.slope, false);
    add(tables.value, tables.slope, weights.slope, false);
    return load;
}

}  // namespace

PieceSystem::PieceSystem(const PieceTables& tables, const PieceTarget& target)
    : conditions_(tables, target.net, target.normals), inner_(assemble(tables, target), at(3 * tables.inner_count)) {}

MatrixXd& PieceSystem::assemble(const PieceTables& tables, const PieceTarget& target) {
    const double size = std::max(bounding_box(target.net).diagonal(), 1e-100);
    const InnerWeights weights = weights_for(tables, target, size);
    load_ = inner_load(tables, target, weights) / (size * size);
    matrix_ = inner_residuals(tables, target.normals, weights);
    matrix_ *= 1 / (size * size);
    conditions_.add_to_matrix(matrix_);
    return matrix_;
}

VectorXd PieceSystem::load(std::span<const double> targets) const {
    VectorXd load = load_;
    conditions_.add_to_load(targets, load);
    inner_.forward(load);
    return load;
}

}  // namespace camber
