// What makes the caps of a sector exactly tangent-continuous. Along each smooth edge from the point, the shared row is
// a quartic, and the two derivatives across it sum to 2 c (1 - u)^2 times its tangent, with c the cosine of one cap's
// share of the turn. The equations are linear, so every mix of two nets that meet them is smooth too.
#pragma once

#include <Eigen/SparseCore>

#include "cages/cell_plan.hpp"

namespace camber::cages {

class Glue {
public:
    /// It is no corner.
    Glue(Sector::Kind kind, std::size_t cap_count);

    /// Of the sector, in which each shared point counts once.
    [[nodiscard]] Eigen::Index point_count() const;

    /// Point k of the net of a cap of the sector.
    [[nodiscard]] Eigen::Index number(const Sector& sector, std::size_t cap, std::size_t k) const;

    /// The moves of least bending energy that meet the equations.
    [[nodiscard]] Rows smooth_moves(const Rows& points) const;

    /// Those that do so for nets on the cage, and keep them there.
    [[nodiscard]] Rows taut_moves(const Rows& points) const;

private:
    /// With (0, 0) at the irregular point. Edge e runs along i in cap e.
    [[nodiscard]] Eigen::Index point(std::size_t cap, std::size_t i, std::size_t j) const;
    [[nodiscard]] std::size_t edge_count() const { return cap_count_ + (kind_ == Sector::Kind::crease ? 1 : 0); }
    [[nodiscard]] std::size_t first_smooth_edge() const { return kind_ == Sector::Kind::smooth ? 0 : 1; }
    [[nodiscard]] std::size_t cap_before(std::size_t edge) const { return (edge + cap_count_ - 1) % cap_count_; }

    void make_equations();
    /// From the points that may move to all.
    [[nodiscard]] Eigen::SparseMatrix<double> free_points() const;
    [[nodiscard]] Eigen::SparseMatrix<double> energy() const;

    Sector::Kind kind_;
    std::size_t cap_count_;
    Eigen::SparseMatrix<double, Eigen::RowMajor> equations_;  ///< Five for each smooth edge, then that of a dart.
    Eigen::SparseMatrix<double> free_;
    Eigen::MatrixXd response_;  ///< From what the equations miss to the moves of the free points.
};

}  // namespace camber::cages
