// The linear maps between a piece's net and a square grid of Chebyshev's points on it.
#pragma once

#include <Eigen/Core>

#include <camber/geometry/curve.hpp>
#include <camber/geometry/net.hpp>

namespace camber {

/// Chebyshev's extreme points, from 0 to 1.
[[nodiscard]] std::vector<double> extreme_points(std::size_t steps);

/// From a curve's points to its values, or a derivative, at these parameters.
[[nodiscard]] Eigen::MatrixXd basis_at(Degree degree, std::span<const double> parameters, std::size_t order = 0);

/// From values at these parameters to the curve that has the first and the last, and is nearest to the others.
[[nodiscard]] Eigen::MatrixXd nearest_curve(Degree degree, std::span<const double> parameters);

/// Applies one matrix along u and another along v to a square grid.
[[nodiscard]] Polygon map_grid(const Eigen::MatrixXd& along_u, const Eigen::MatrixXd& along_v,
                               std::span<const Vec3> grid);

/// The same with one matrix that keeps constants, without losing digits to the distance from the origin.
[[nodiscard]] Polygon map_points(const Eigen::MatrixXd& matrix, Polygon grid);

/// What all pieces of one degree share. Each matrix is for one direction.
struct PieceTables {
    explicit PieceTables(Degree degree);

    Degrees degrees;
    std::vector<double> parameters;  ///< Where the blend is sampled.
    Degrees samples;                 ///< The shape of that grid.
    Eigen::MatrixXd value;           ///< From points to samples.
    Eigen::MatrixXd slope;
    Eigen::MatrixXd bend;
    Eigen::MatrixXd to_net;  ///< From samples to points.
    Eigen::MatrixXd to_attributes;

    /// By sample, the products of every two basis functions, and of their slopes; see pair_of().
    Eigen::MatrixXd value_products;
    Eigen::MatrixXd slope_products;

    /// The places in the net: those inside it, then those on its edges.
    std::vector<std::size_t> order;
    std::vector<std::size_t> rank;  ///< Its inverse.
    std::size_t inner_count;

    [[nodiscard]] static Eigen::Index pair_of(std::size_t a, std::size_t b) {
        return static_cast<Eigen::Index>(std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b));
    }
};

}  // namespace camber
