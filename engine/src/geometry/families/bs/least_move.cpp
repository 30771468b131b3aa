// The unknowns are the moves of the two inner points of each seam; the inner points of the patches follow. The sum of
// squares is well conditioned, so conjugate gradients minimise it in a fixed number of steps. Each step is projected
// on the boundary conditions through one sparse factorisation, with a row for each patch.
#include "geometry/families/bs/least_move.hpp"

#include <Eigen/SparseCholesky>

#include "base/sparse.hpp"
#include "geometry/bezier/side_rows.hpp"
#include "geometry/families/bs/conditions.hpp"

namespace camber {
namespace {

constexpr std::size_t net_size = bicubic.point_count();

/// How much a crease counts against a move, when it is measured as an arc over the width of its patches.
constexpr double crease_weight = 1.2;
constexpr int max_steps = 40;

/// From the unknowns to the moves of all the control points.
Sparse spread_matrix(const PatchSet& set) {
    SparseBuilder entries;
    for (const PatchId id : set.all()) {
        const Patch& patch = set.patch(id);
        for (const Side side : all_sides) {
            for (std::size_t k = 1; k < 3 && !set.seam(patch, side).collapsed; ++k) {
                const std::size_t unknown = 2 * index(patch.sides[index(side)].seam) + k - 1;
                const std::size_t point = patch.seam_line(side)[k];
                entries.add(patch.first_point + point, unknown, 1);
                for (const std::size_t inner : inner_points) {
                    entries.add(patch.first_point + inner, unknown, coons_weights(inner)[point]);
                }
            }
        }
    }
    return entries.build(net_size * set.all().count, 2 * set.seams().size());
}

Sparse condition_matrix(const PatchSet& set) {
    SparseBuilder entries;
    for (std::size_t point = 0; point < net_size * set.all().count; ++point) {
        entries.add(point / net_size, point, boundary_condition[point % net_size]);
    }
    return entries.build(set.all().count, net_size * set.all().count);
}

/// To first order, a move opens a seam by the normal component of `rows` times the move.
struct Creases {
    Sparse rows;
    Points normals;

    Creases(const PatchSet& set, std::span<const SeamId> seams) : normals(Points::Zero(at(4 * seams.size()), 3)) {
        SparseBuilder entries;
        std::size_t row = 0;
        for (const SeamId id : seams) {
            for (const double t : {0.0, 1.0 / 3, 2.0 / 3, 1.0}) {
                add_sample(set, set.seams()[index(id)], t, row++, entries);
            }
        }
        rows = entries.build(row, net_size * set.all().count);
    }

    void add_sample(const PatchSet& set, const Seam& seam, double t, std::size_t row, SparseBuilder& entries) {
        const auto frame_of = [&](PatchSide side) { return SideRows(set, side).frame(set.net(side.patch), t); };
        const std::array frames{frame_of(seam.sides[0]), frame_of(seam.sides[1])};
        const Vec2 widths(glm::length(frames[0].conormal()), glm::length(frames[1].conormal()));
        if (!frames[0].is_regular() || !frames[1].is_regular()) {
            return;
        }
        put(normals, row, glm::normalize(glm::cross(frames[0].along, frames[0].across)));
        const Weights values = bernstein(3, t);
        const Weights slopes = bernstein(3, t, 1);
        for (std::size_t which = 0; which < 2; ++which) {
            const SideRows rows_of_side(set, seam.sides[which]);
            const std::size_t first = set.patch(seam.sides[which].patch).first_point;
            const double scale = crease_weight * std::min(widths.x, widths.y) / widths[static_cast<int>(which)];
            for (std::size_t k = 0; k < 4; ++k) {
                entries.add(row, first + rows_of_side(1, k), scale * 3 * values[k]);
                entries.add(row, first + rows_of_side(0, k),
                            -scale * (3 * values[k] + frames[which].shear() * slopes[k]));
            }
        }
    }

    /// The gradient of half the sum of squares, with respect to the moves.
    [[nodiscard]] Points gradient(const Points& moves) const {
        const Eigen::VectorXd angles = (rows * moves).cwiseProduct(normals).rowwise().sum();
        return moves + rows.transpose() * Points(angles.asDiagonal() * normals);
    }
};

class Conditions {
public:
    explicit Conditions(const Sparse& rows) : rows_(rows) {
        // On a closed model one condition follows from the others. The shift keeps the factors finite.
        solver_.setShift(1e-9);
        solver_.compute(rows_ * rows_.transpose());
    }

    /// The least change of the unknowns that lowers the conditions by `excess`.
    [[nodiscard]] Points correction(const Points& excess) const {
        return rows_.transpose() * Points(solver_.solve(excess));
    }
    [[nodiscard]] Points project(const Points& x) const { return x - correction(rows_ * x); }

private:
    Sparse rows_;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver_;
};

}  // namespace

std::vector<Vec3> move_to_bs(const PatchSet& set, std::span<const SeamId> smooth_seams) {
    const Sparse spread = spread_matrix(set);
    const Sparse rows = condition_matrix(set) * spread;
    const Conditions conditions(rows);
    const Creases creases(set, smooth_seams);

    Points excess(at(set.all().count), 3);
    Points to_coons = Points::Zero(spread.rows(), 3);
    for (const PatchId id : set.all()) {
        const std::span p = set.net(id).points;
        put(excess, index(id), weighted_offsets(boundary_condition, p));
        for (const std::size_t inner : inner_points) {
            put(to_coons, net_size * index(id) + inner, coons_point(p, inner) - p[inner]);
        }
    }

    const auto pull = [&](const Points& moves) {
        return conditions.project(spread.transpose() * creases.gradient(moves));
    };
    Points x = -conditions.correction(excess);
    Points residual = -pull(spread * x + to_coons);
    Points direction = residual;
    const double enough = 1e-5 * residual.squaredNorm();
    for (int step = 0; step < max_steps && residual.squaredNorm() > enough; ++step) {
        const Points response = pull(spread * direction);
        const double before = residual.squaredNorm();
        const double length = before / direction.cwiseProduct(response).sum();
        x += length * direction;
        residual -= length * response;
        direction = residual + residual.squaredNorm() / before * direction;
    }
    for (int round = 0; round < 3; ++round) {
        x -= conditions.correction(excess + rows * x);
    }

    const Points moves = spread * x + to_coons;
    std::vector<Vec3> points(net_size * set.all().count);
    for (std::size_t k = 0; k < points.size(); ++k) {
        points[k] = set.points()[k] + get(moves, k);
    }
    return points;
}

}  // namespace camber
