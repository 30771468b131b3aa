#include "geometry/families/multi_sided/pieces/piece_tables.hpp"

#include <Eigen/Cholesky>
#include <numbers>
#include <numeric>

#include "base/sparse.hpp"
#include "geometry/internal/bernstein.hpp"
#include "geometry/internal/mosaic.hpp"

namespace camber {
namespace {

Eigen::MatrixXd column_products(const Eigen::MatrixXd& basis) {
    const auto count = static_cast<std::size_t>(basis.cols());
    Eigen::MatrixXd products(basis.rows(), PieceTables::pair_of(count, 0));
    for (std::size_t a = 0; a < count; ++a) {
        for (std::size_t b = 0; b <= a; ++b) {
            products.col(PieceTables::pair_of(a, b)) = basis.col(at(a)).cwiseProduct(basis.col(at(b)));
        }
    }
    return products;
}

}  // namespace

std::vector<double> extreme_points(std::size_t steps) {
    std::vector<double> points(steps + 1);
    for (std::size_t k = 0; k <= steps; ++k) {
        points[k] = (1 - std::cos(std::numbers::pi * static_cast<double>(k) / static_cast<double>(steps))) / 2;
    }
    return points;
}

Eigen::MatrixXd basis_at(Degree degree, std::span<const double> parameters, std::size_t order) {
    Eigen::MatrixXd basis(at(parameters.size()), at(degree + 1));
    for (std::size_t k = 0; k < parameters.size(); ++k) {
        basis.row(at(k)) = Eigen::RowVectorXd::Map(bernstein(degree, parameters[k], order).data(), basis.cols());
    }
    return basis;
}

Eigen::MatrixXd nearest_curve(Degree degree, std::span<const double> parameters) {
    const Eigen::MatrixXd basis = basis_at(degree, parameters);
    Eigen::MatrixXd curve = Eigen::MatrixXd::Zero(basis.cols(), basis.rows());
    curve(0, 0) = curve(basis.cols() - 1, basis.rows() - 1) = 1;
    const Eigen::MatrixXd inner = basis.middleCols(1, at(degree - 1));
    const Eigen::MatrixXd rest = Eigen::MatrixXd::Identity(basis.rows(), basis.rows()) - basis * curve;
    const Eigen::LLT<Eigen::MatrixXd> normal(inner.transpose() * inner);
    // The normal equations lose digits, which a second round wins back.
    Eigen::MatrixXd solved = normal.solve(inner.transpose() * rest);
    solved += normal.solve(inner.transpose() * (rest - inner * solved));
    curve.middleRows(1, at(degree - 1)) = solved;
    return curve;
}

Polygon map_grid(const Eigen::MatrixXd& along_u, const Eigen::MatrixXd& along_v, std::span<const Vec3> grid) {
    const auto from = static_cast<std::size_t>(along_u.cols());
    const auto to = static_cast<std::size_t>(along_u.rows());
    Polygon result(to * to);
    Polygon row(from);
    const auto sum = [from](const Eigen::MatrixXd& matrix, std::size_t k, const Vec3* points, std::size_t step) {
        Vec3 total(0);
        for (std::size_t j = 0; j < from; ++j) {
            total += matrix(at(k), at(j)) * points[j * step];
        }
        return total;
    };
    for (std::size_t i = 0; i < to; ++i) {
        for (std::size_t j = 0; j < from; ++j) {
            row[j] = sum(along_u, i, &grid[j], from);
        }
        for (std::size_t j = 0; j < to; ++j) {
            result[i * to + j] = sum(along_v, j, row.data(), 1);
        }
    }
    return result;
}

Polygon map_points(const Eigen::MatrixXd& matrix, Polygon grid) {
    const Vec3 origin = grid[0];
    std::ranges::for_each(grid, [&](Vec3& point) { point -= origin; });
    Polygon result = map_grid(matrix, matrix, grid);
    std::ranges::for_each(result, [&](Vec3& point) { point += origin; });
    return result;
}

PieceTables::PieceTables(Degree degree)
    : degrees{degree, degree},
      parameters(extreme_points(degree + 3)),
      samples{degree + 3, degree + 3},
      value(basis_at(degree, parameters)),
      slope(basis_at(degree, parameters, 1)),
      bend(basis_at(degree, parameters, 2)),
      to_net(nearest_curve(degree, parameters)),
      to_attributes(nearest_curve(attribute_degrees.u, parameters)),
      value_products(column_products(value)),
      slope_products(column_products(slope)),
      order(degrees.point_count()),
      rank(order.size()),
      inner_count((degree - 1) * (degree - 1)) {
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, std::greater{}, [degree](std::size_t k) {
        return k / (degree + 1) % degree != 0 && k % (degree + 1) % degree != 0;
    });
    for (std::size_t k = 0; k < order.size(); ++k) {
        rank[order[k]] = k;
    }
}

}  // namespace camber
