// The least squares of one piece. It is asked to lie on the blend's tangent planes, to follow the blend's normals,
// to move little, and to have given slopes across its edges.
#pragma once

#include <Eigen/Cholesky>

#include "base/sparse.hpp"
#include "geometry/families/multi_sided/pieces/piece_grid.hpp"

namespace camber {

/// What all pieces of one degree share.
struct PieceTables {
    explicit PieceTables(Degree degree);

    std::vector<double> nodes;       ///< Where the blend is interpolated, along u and v.
    std::vector<double> parameters;  ///< Where it is sampled.
    Degrees samples;                 ///< The shape of that grid.
    Eigen::MatrixXd interpolation;   ///< From values at the nodes to a net.
    // From a net to the samples.
    Eigen::MatrixXd value;
    Eigen::MatrixXd du;
    Eigen::MatrixXd dv;
    Eigen::MatrixXd stiffness;  ///< Against moves.
    // A piece's unknowns are the moves of all its points in x, then in y, then in z. These are those of the points
    // inside it, and of those on its edges.
    std::vector<Eigen::Index> inner;
    std::vector<Eigen::Index> outer;
};

/// Its inner points are eliminated: they follow the outer ones.
class PieceSystem {
public:
    PieceSystem(const PieceTables& tables, const Points& net, std::span<const BlendSample> blend);

    [[nodiscard]] const Eigen::MatrixXd& outer_matrix() const { return outer_matrix_; }
    /// `slopes` are those that it should have, side after side.
    [[nodiscard]] Eigen::VectorXd outer_load(const Eigen::VectorXd& slopes);
    /// Under the last load.
    void follow(const Eigen::VectorXd& outer_moves);

    [[nodiscard]] const Eigen::VectorXd& moves() const { return moves_; }
    /// Into the piece, at right angles to its edges, against the blend's tangent planes.
    [[nodiscard]] Eigen::VectorXd slopes() const { return first_slopes_ + slope_rows_ * moves_; }

private:
    const PieceTables* tables_;
    Eigen::MatrixXd slope_rows_;
    Eigen::VectorXd first_slopes_;
    Eigen::VectorXd load_;
    Eigen::VectorXd inner_load_;
    Eigen::LLT<Eigen::MatrixXd> inner_;
    Eigen::MatrixXd following_;
    Eigen::MatrixXd outer_matrix_;
    Eigen::VectorXd moves_;
};

}  // namespace camber
