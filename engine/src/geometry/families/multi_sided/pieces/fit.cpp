// Along an edge, the slope of a piece must equal its neighbour's. That would couple the insides of pieces, so it is met
// by the alternating direction method of multipliers: each piece aims at slopes of its own, and only those change from
// round to round. One factorisation, of the points on the edges alone, serves all rounds.
#include "geometry/families/multi_sided/pieces/fit.hpp"

#include <Eigen/SparseCholesky>
#include <camber/geometry/ids.hpp>

#include "base/failure.hpp"
#include "geometry/families/multi_sided/pieces/piece_system.hpp"

namespace camber {
namespace {

/// More would buy the last of a crease with distance.
constexpr int agreement_rounds = 6;

template <class Visit>
void for_each_place(std::span<const double> parameters, const Visit& visit) {
    for (std::size_t k = 0; k < parameters.size() * parameters.size(); ++k) {
        visit(k, Vec2(parameters[k / parameters.size()], parameters[k % parameters.size()]));
    }
}

Points points_of(const QuadPiece& quad, const Polygon& all) {
    Points net(at(quad.points.size()), 3);
    for (std::size_t k = 0; k < quad.points.size(); ++k) {
        put(net, k, all[quad.points[k]]);
    }
    return net;
}

class Fit {
public:
    explicit Fit(const PieceGrid& grid) : grid_(&grid), tables_(grid.degrees().u), points_(grid.point_count()) {
        interpolate();
        number_unknowns();
        systems_.reserve(grid.quads().size());
        for (const QuadPiece& quad : grid.quads()) {
            std::vector<BlendSample>& blend = blends_.emplace_back();
            for_each_place(tables_.parameters,
                           [&](std::size_t, const Vec2& uv) { blend.push_back(grid.sample(quad, uv)); });
            systems_.emplace_back(tables_, points_of(quad, points_), blend);
        }
        targets_.assign(systems_.size(), Eigen::VectorXd::Zero(at(4 * tables_.parameters.size())));
        multipliers_ = targets_;
        factorize();
        for (int round = 0; round < agreement_rounds; ++round) {
            solve();
            move_targets();
        }
        const Polygon start = points_;
        for (std::size_t piece = 0; piece < systems_.size(); ++piece) {
            const std::vector<std::uint32_t>& numbers = grid.quads()[piece].points;
            const Points moves = systems_[piece].moves().reshaped(at(numbers.size()), 3);
            for (std::size_t k = 0; k < numbers.size(); ++k) {
                points_[numbers[k]] = start[numbers[k]] + get(moves, k);
            }
        }
    }

    [[nodiscard]] std::vector<FittedPiece> pieces() const {
        std::vector<FittedPiece> pieces;
        std::vector<Polygon> normals;
        for (const QuadPiece& quad : grid_->quads()) {
            const Points net = points_of(quad, points_);
            const std::array<Points, 3> jets{tables_.value * net, tables_.du * net, tables_.dv * net};
            const std::vector<BlendSample>& blend = blends_[pieces.size()];
            FittedPiece& piece = pieces.emplace_back(Net(grid_->degrees()));
            std::ranges::transform(quad.points, piece.net.points().begin(),
                                   [&](std::uint32_t k) { return points_[k]; });
            Polygon& own = normals.emplace_back();
            for (std::size_t k = 0; k < blend.size(); ++k) {
                const Vec3 normal = glm::cross(get(jets[1], k), get(jets[2], k));
                own.push_back(normal / (glm::length(normal) + 1e-300));
                piece.distance =
                    std::max(piece.distance, std::abs(glm::dot(own.back(), blend[k].position - get(jets[0], k))));
            }
        }
        for_each_edge_sample([&](std::size_t piece, EdgeSample own,
                                 std::optional<std::pair<std::size_t, EdgeSample>> other) {
            const Vec3& a = normals[piece][own.in_grid];
            const Vec3& b = other ? normals[other->first][other->second.in_grid] : blends_[piece][own.in_grid].normal;
            const double angle = std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b) + 1e-300);
            pieces[piece].crease = std::max(pieces[piece].crease, angle);
            pieces[piece].inner_crease = std::max(pieces[piece].inner_crease, other ? angle : 0);
        });
        return pieces;
    }

private:
    static constexpr Eigen::Index held = -1;

    struct EdgeSample {
        std::size_t in_grid;
        Eigen::Index on_edges;
    };

    /// `visit(piece, sample, the neighbour and its sample there)`.
    template <class Visit>
    void for_each_edge_sample(const Visit& visit) const {
        const std::size_t count = tables_.parameters.size();
        const auto sample = [&](Side side, std::size_t k) {
            return EdgeSample{tables_.samples.side(side)[k], at(index(side) * count + k)};
        };
        for (std::size_t piece = 0; piece < grid_->quads().size(); ++piece) {
            const QuadPiece& quad = grid_->quads()[piece];
            for (std::size_t place = 0; place < 4 * count; ++place) {
                const auto [side, k] = std::array{place / count, place % count};
                const auto& across = quad.neighbours[side];
                const std::size_t facing = quad.reversed[side] ? count - 1 - k : k;
                visit(piece, sample(all_sides[side], k),
                      across ? std::optional(std::pair(across->first, sample(across->second, facing))) : std::nullopt);
            }
        }
    }

    void interpolate() {
        for (const QuadPiece& quad : grid_->quads()) {
            Points values(at(quad.points.size()), 3);
            for_each_place(tables_.nodes,
                           [&](std::size_t k, const Vec2& uv) { put(values, k, grid_->sample(quad, uv).position); });
            const Points net = tables_.interpolation * (values.rowwise() - values.row(0));
            for (std::size_t k = 0; k < quad.points.size(); ++k) {
                points_[quad.points[k]] = get(values, 0) + get(net, k);
            }
        }
    }

    void number_unknowns() {
        std::vector<Eigen::Index> first(grid_->edge_point_count());
        for (const QuadPiece& quad : grid_->quads()) {
            for (const Side side : all_sides) {
                const Line line = grid_->degrees().side(side);
                for (std::size_t k = 0; k < line.count && !quad.neighbours[index(side)]; ++k) {
                    first[quad.points[line[k]]] = held;
                }
            }
        }
        for (Eigen::Index& number : first) {
            number = number == held ? held : std::exchange(unknown_count_, unknown_count_ + 3);
        }
        for (const QuadPiece& quad : grid_->quads()) {
            std::vector<Eigen::Index>& own = unknowns_.emplace_back();
            for (const Eigen::Index local : tables_.outer) {
                const Eigen::Index number = first[quad.points[static_cast<std::size_t>(local) % quad.points.size()]];
                own.push_back(number == held ? held : number + local / at(quad.points.size()));
            }
        }
    }

    void factorize() {
        std::vector<Eigen::Triplet<double, Eigen::Index>> entries;
        for (std::size_t piece = 0; piece < systems_.size(); ++piece) {
            const std::vector<Eigen::Index>& own = unknowns_[piece];
            for (std::size_t k = 0; k < own.size() * own.size(); ++k) {
                const auto [row, column] = std::array{k / own.size(), k % own.size()};
                if (own[column] != held && own[row] >= own[column]) {
                    entries.emplace_back(own[row], own[column], systems_[piece].outer_matrix()(at(row), at(column)));
                }
            }
        }
        Eigen::SparseMatrix<double> matrix(unknown_count_, unknown_count_);
        matrix.setFromTriplets(entries.begin(), entries.end());
        if (solver_.compute(matrix).info() != Eigen::Success) {
            fail("no pieces can be fitted to it");
        }
    }

    void solve() {
        Eigen::VectorXd load = Eigen::VectorXd::Zero(unknown_count_);
        for (std::size_t piece = 0; piece < systems_.size(); ++piece) {
            const Eigen::VectorXd own = systems_[piece].outer_load(targets_[piece]);
            for (Eigen::Index k = 0; const Eigen::Index number : unknowns_[piece]) {
                if (number != held) {
                    load[number] += own[k];
                }
                ++k;
            }
        }
        const Eigen::VectorXd moves = solver_.solve(load);
        Eigen::VectorXd own(at(tables_.outer.size()));
        for (std::size_t piece = 0; piece < systems_.size(); ++piece) {
            std::ranges::transform(unknowns_[piece], own.begin(),
                                   [&](Eigen::Index number) { return number == held ? 0 : moves[number]; });
            systems_[piece].follow(own);
        }
    }

    /// Two slopes into neighbours agree if their sum is 0. At the boundary the ribbon's is 0.
    void move_targets() {
        std::vector<Eigen::VectorXd> slopes(systems_.size());
        std::ranges::transform(systems_, slopes.begin(), &PieceSystem::slopes);
        for_each_edge_sample(
            [&](std::size_t piece, EdgeSample own, std::optional<std::pair<std::size_t, EdgeSample>> other) {
                const double slope = slopes[piece][own.on_edges];
                const double agreed = other ? (slope - slopes[other->first][other->second.on_edges]) / 2 : 0;
                multipliers_[piece][own.on_edges] += slope - agreed;
                targets_[piece][own.on_edges] = agreed - multipliers_[piece][own.on_edges];
            });
    }

    const PieceGrid* grid_;
    PieceTables tables_;
    Polygon points_;
    // By piece.
    std::vector<std::vector<BlendSample>> blends_;
    std::vector<PieceSystem> systems_;
    std::vector<Eigen::VectorXd> targets_;
    std::vector<Eigen::VectorXd> multipliers_;
    std::vector<std::vector<Eigen::Index>> unknowns_;  ///< Of its outer points, among those of all pieces.
    Eigen::Index unknown_count_ = 0;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver_;
};

}  // namespace

std::vector<FittedPiece> fit_pieces(const PieceGrid& grid) {
    return Fit(grid).pieces();
}

}  // namespace camber
