// What two pieces must agree on along their edge, to first order in the moves of their points: their slopes against
// the blend's tangent plane, and their curvatures. Both are taken into the piece, at right angles to the edge.
#pragma once

#include "geometry/families/multi_sided/pieces/piece_tables.hpp"

namespace camber {

/// They are numbered by side, then by sample, then by Kind. The moves are in PieceTables::order.
class EdgeConditions {
public:
    enum class Kind : std::uint8_t { slope, bend };
    static constexpr std::size_t kind_count = 2;

    /// The blend has these normals at the samples, and `net` is near it.
    EdgeConditions(const PieceTables& tables, std::span<const Vec3> net, std::span<const Vec3> normals);

    /// The values that the blend has.
    [[nodiscard]] const std::vector<double>& of_blend() const { return of_blend_; }

    void evaluate(const Eigen::VectorXd& moves, std::span<double> values) const;

    // The least squares that ask for `targets`.
    void add_to_matrix(Eigen::MatrixXd& matrix) const;
    void add_to_load(std::span<const double> targets, Eigen::VectorXd& load) const;

private:
    /// Of one side. Its unknowns are those of the three outer rows.
    struct Block {
        std::vector<Eigen::Index> unknowns;
        Eigen::MatrixXd factors;  ///< A column for each condition.
        Eigen::VectorXd at_rest;
    };

    void add_side(const PieceTables& tables, Side side, std::span<const Vec3> net, std::span<const Vec3> normals,
                  std::span<const Vec3> normal_net);

    std::vector<Block> sides_;
    std::vector<double> of_blend_;
};

}  // namespace camber
