// Cholesky's method for a sum of small dense matrices, in the order of nested dissection. Neighbours are merged two by
// two, and a point is eliminated as soon as all its matrices are in, so all the work is on dense blocks.
#pragma once

#include <Eigen/Core>

#include "geometry/families/multi_sided/pieces/piece_grid.hpp"

namespace camber {

// Only the lower triangles of matrices are used.

/// Adds the 3 x 3 blocks of `from` at these places; a negative one leaves its point out.
void scatter(const Eigen::MatrixXd& from, std::span<const Eigen::Index> places, Eigen::MatrixXd& to);

/// The first unknowns of a dense system, eliminated.
class Elimination {
public:
    /// Leaves the matrix of the other unknowns in `matrix`.
    Elimination(Eigen::MatrixXd& matrix, Eigen::Index count);

    /// Passes the load on to the other unknowns.
    void forward(Eigen::Ref<Eigen::VectorXd> load) const;

    /// Takes what forward() left, with the solution in place of the others' load, and completes the solution.
    void backward(Eigen::Ref<Eigen::VectorXd> values) const;

private:
    Eigen::MatrixXd factor_;
};

class Dissection {
public:
    /// It has three unknowns for each point.
    struct Block {
        std::vector<PointNumber> points;
        const Eigen::MatrixXd* matrix;
        Vec2 place;
    };

    /// Held points are left out. Each three blocks stay together.
    Dissection(std::span<const Block> blocks, std::vector<bool> held);

    /// Replaces the load by the solution. There is a column for each point.
    void solve(Eigen::Matrix3Xd& values) const;

private:
    struct Remainder {
        std::vector<PointNumber> points;
        std::vector<std::uint32_t> missing;  ///< By point: how many of its blocks are not in it.
        Eigen::MatrixXd matrix;
    };

    struct Step {
        std::vector<PointNumber> points;
        Elimination elimination;
    };

    Remainder reduce(std::span<std::span<const Block>> groups);
    Remainder merge(std::span<const Remainder> parts);
    [[nodiscard]] Remainder free_part(const Block& block) const;

    std::vector<bool> held_;
    std::vector<std::uint32_t> block_counts_;  ///< By point.
    std::vector<Step> steps_;
};

}  // namespace camber
