// The least squares of one piece. It is asked to lie on the blend's tangent planes, to follow the blend's normals,
// to move little, and to meet given conditions along its edges.
#pragma once

#include "geometry/families/multi_sided/pieces/dissection.hpp"
#include "geometry/families/multi_sided/pieces/edge_conditions.hpp"

namespace camber {

struct PieceTarget {
    std::span<const Vec3> net;  ///< Near the blend.
    // Of the blend, at the samples.
    std::span<const Vec3> positions;
    std::span<const Vec3> normals;
    double tolerance;  ///< A distance.
};

/// Its unknowns are the moves of its points, in PieceTables::order. The inner ones are eliminated: they follow the
/// outer ones.
class PieceSystem {
public:
    PieceSystem(const PieceTables& tables, const PieceTarget& target);

    [[nodiscard]] const Eigen::MatrixXd& outer_matrix() const { return matrix_; }

    /// The load that asks for these values of the conditions, as Elimination::forward() leaves it.
    [[nodiscard]] Eigen::VectorXd load(std::span<const double> targets) const;

    /// See Elimination::backward().
    void follow(Eigen::VectorXd& moves) const { inner_.backward(moves); }

    [[nodiscard]] const EdgeConditions& conditions() const { return conditions_; }

private:
    /// Fills the load and the matrix.
    Eigen::MatrixXd& assemble(const PieceTables& tables, const PieceTarget& target);

    EdgeConditions conditions_;
    Eigen::VectorXd load_;
    Eigen::MatrixXd matrix_;
    Elimination inner_;
};

}  // namespace camber
