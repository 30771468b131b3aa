// Along an edge, the slope and the bend of a piece must equal its neighbour's. That would couple the insides of pieces,
// so it is met by the alternating direction method of multipliers: each piece aims at values of its own, and only those
// change from round to round. One factorisation, of the points on the edges alone, serves all rounds.
#include "geometry/families/multi_sided/pieces/fit.hpp"

#include <camber/geometry/ids.hpp>

#include "base/sparse.hpp"

namespace camber {
namespace {

/// More would buy the last of a crease with distance.
constexpr int agreement_rounds = 6;

/// The pieces of the triangles that are new, or that share a corner with a new one.
std::vector<std::size_t> pieces_to_fit(const PieceGrid& grid, std::span<PreparedPiece* const> pieces) {
    std::vector<bool> is_near(grid.edge_point_count);
    const auto corner = [&](std::size_t piece) { return is_near[grid.quads[piece].points.front()]; };
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        corner(piece) = corner(piece) || pieces[piece]->conditions.empty();
    }
    std::vector<std::size_t> chosen;
    for (std::size_t first = 0; first < pieces.size(); first += 3) {
        if (corner(first) || corner(first + 1) || corner(first + 2)) {
            chosen.insert(chosen.end(), {first, first + 1, first + 2});
        }
    }
    return chosen;
}

class Fit {
public:
    Fit(const PieceGrid& grid, const PieceTables& tables, std::span<PreparedPiece* const> pieces)
        : grid_(&grid),
          tables_(&tables),
          pieces_(pieces),
          is_fitted_(pieces.size()),
          held_(grid.edge_point_count),
          held_moves_(Eigen::Matrix3Xd::Zero(3, at(grid.edge_point_count))),
          held_load_(held_moves_) {
        for (const std::size_t piece : pieces_to_fit(grid, pieces)) {
            is_fitted_[piece] = true;
            pieces[piece]->conditions = pieces[piece]->system.value().conditions().of_blend();
            fitted_.push_back(
                {piece, pieces[piece]->conditions, std::vector<double>(pieces[piece]->conditions.size())});
            blocks_.push_back({outer_points(piece), &pieces[piece]->system.value().outer_matrix(),
                               grid.quads[piece].domain_point(Vec2(1))});
        }
        hold_points();
        const Dissection solver(blocks_, held_);
        for (int round = 0; round < agreement_rounds; ++round) {
            solve(solver);
            move_targets();
        }
    }

private:
    /// Its arrays are by condition.
    struct Fitted {
        std::size_t piece;
        std::vector<double> targets;
        std::vector<double> multipliers;
    };

    [[nodiscard]] std::vector<PointNumber> outer_points(std::size_t piece) const {
        std::vector<PointNumber> points;
        for (const std::size_t k : std::span(tables_->order).subspan(tables_->inner_count)) {
            points.push_back(grid_->quads[piece].points[k]);
        }
        return points;
    }

    [[nodiscard]] auto outer_moves(std::size_t piece) const {
        const std::size_t count = tables_->order.size() - tables_->inner_count;
        return Eigen::Matrix3Xd::Map(&pieces_[piece]->moves[at(3 * tables_->inner_count)], 3, at(count));
    }

    /// Those of the boundary, and of the pieces that keep their last fit.
    void hold_points() {
        for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
            const QuadPiece& quad = grid_->quads[piece];
            if (!is_fitted_[piece]) {
                for (Eigen::Index k = 0; const PointNumber point : outer_points(piece)) {
                    held_[point] = true;
                    held_moves_.col(point) = outer_moves(piece).col(k++);
                }
            }
            for (const Side side : all_sides) {
                const Line line = grid_->degrees.side(side);
                for (std::size_t k = 0;
                     k < line.count && std::holds_alternative<SideStretch>(quad.borders[index(side)]); ++k) {
                    held_[quad.points[line[k]]] = true;
                }
            }
        }
        for (const Dissection::Block& block : blocks_) {
            const Eigen::VectorXd moves = held_moves_(Eigen::all, block.points).reshaped();
            const Eigen::VectorXd load = block.matrix->selfadjointView<Eigen::Lower>() * moves;
            held_load_(Eigen::all, block.points) -= load.reshaped(3, at(block.points.size()));
        }
    }

    void solve(const Dissection& solver) {
        Eigen::Matrix3Xd values = held_load_;
        for (auto block = blocks_.begin(); const Fitted& own : fitted_) {
            pieces_[own.piece]->moves = pieces_[own.piece]->system.value().load(own.targets);
            for (Eigen::Index k = 0; const PointNumber point : block++->points) {
                values.col(point) += outer_moves(own.piece).col(k++);
            }
        }
        solver.solve(values);
        for (auto block = blocks_.begin(); const Fitted& own : fitted_) {
            for (Eigen::Index k = 0; const PointNumber point : block++->points) {
                outer_moves(own.piece).col(k++) = (held_[point] ? held_moves_ : values).col(point);
            }
            PreparedPiece& piece = *pieces_[own.piece];
            piece.system.value().follow(piece.moves);
            piece.system.value().conditions().evaluate(piece.moves, piece.conditions);
        }
    }

    /// What a condition of a piece should be, given those of the last round. At the boundary it is the ribbon's slope;
    /// but the bend has no partner, so it stays.
    [[nodiscard]] double agreed_value(std::size_t piece, std::size_t condition) const {
        constexpr std::size_t kinds = EdgeConditions::kind_count;
        const std::size_t count = tables_->parameters.size();
        const bool is_slope = condition % kinds == index(EdgeConditions::Kind::slope);
        const auto* other = std::get_if<Neighbour>(&grid_->quads[piece].borders[condition / kinds / count]);
        if (other == nullptr) {
            return is_slope ? 0 : pieces_[piece]->conditions[condition];
        }
        const std::size_t sample = index(other->side) * count + other->facing(condition / kinds % count, count);
        // Two slopes into neighbours agree if their sum is 0.
        const double theirs =
            (is_slope ? -1 : 1) * pieces_[other->piece]->conditions[kinds * sample + condition % kinds];
        return is_fitted_[other->piece] ? (pieces_[piece]->conditions[condition] + theirs) / 2 : theirs;
    }

    void move_targets() {
        for (Fitted& own : fitted_) {
            for (std::size_t k = 0; k < own.targets.size(); ++k) {
                const double agreed = agreed_value(own.piece, k);
                own.multipliers[k] += pieces_[own.piece]->conditions[k] - agreed;
                own.targets[k] = agreed - own.multipliers[k];
            }
        }
    }

    const PieceGrid* grid_;
    const PieceTables* tables_;
    std::span<PreparedPiece* const> pieces_;
    std::vector<bool> is_fitted_;  ///< By piece.
    std::vector<Fitted> fitted_;
    std::vector<Dissection::Block> blocks_;  ///< One for each of those.
    // By point.
    std::vector<bool> held_;
    Eigen::Matrix3Xd held_moves_;
    Eigen::Matrix3Xd held_load_;
};

}  // namespace

Polygon fit_points(const PieceGrid& grid, const PieceTables& tables, std::span<PreparedPiece* const> pieces) {
    if (pieces[0]->system) {
        const Fit fit(grid, tables, pieces);
    } else {
        std::ranges::for_each(pieces, [&](PreparedPiece* piece) { piece->moves.setZero(at(3 * tables.rank.size())); });
    }
    Polygon points(grid.point_count);
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        for (std::size_t k = 0; k < tables.rank.size(); ++k) {
            const auto move = pieces[piece]->moves.segment<3>(at(3 * tables.rank[k]));
            points[grid.quads[piece].points[k]] = pieces[piece]->net[k] + Vec3(move.x(), move.y(), move.z());
        }
    }
    return points;
}

}  // namespace camber
