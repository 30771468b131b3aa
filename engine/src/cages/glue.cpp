#include "cages/glue.hpp"

#include <Eigen/QR>
#include <Eigen/SparseCholesky>
#include <numbers>
#include <set>

#include "base/sparse.hpp"
#include "geometry/internal/bernstein.hpp"

namespace camber::cages {
namespace {

constexpr Degree cap_degree = 5;
constexpr std::size_t equations_of_edge = 5;

/// The integrals of the products of the derivatives of the Bernstein polynomials, by Gauss's rule of six points.
Eigen::Matrix<double, 6, 6> gram(std::size_t order) {
    constexpr std::array<Vec2, 3> rule{{{0.2386191860831969, 0.4679139345726910},
                                        {0.6612093864662645, 0.3607615730481386},
                                        {0.9324695142031521, 0.1713244923791704}}};
    Eigen::Matrix<double, 6, 6> sum = Eigen::Matrix<double, 6, 6>::Zero();
    for (const Vec2& node : rule) {
        for (const double t : {(1 - node.x) / 2, (1 + node.x) / 2}) {
            const Eigen::Matrix<double, 6, 1> basis(bernstein(cap_degree, t, order).data());
            sum += node.y / 2 * basis * basis.transpose();
        }
    }
    return sum;
}

}  // namespace

Glue::Glue(Sector::Kind kind, std::size_t cap_count) : kind_(kind), cap_count_(cap_count), free_(free_points()) {
    make_equations();
    if (equations_.rows() == 0) {
        return;
    }
    const Eigen::SparseMatrix<double> on_free = equations_ * free_;
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> bending(free_.transpose() * energy() * free_);
    const Eigen::MatrixXd cheapest = bending.solve(Eigen::MatrixXd(on_free.transpose()));
    // Some of the equations follow from the others.
    Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> effects;
    effects.setThreshold(1e-12);
    effects.compute(on_free * cheapest);
    response_ = -effects.solve(cheapest.transpose()).transpose();
}

Eigen::Index Glue::point_count() const {
    return at(1 + cap_degree * edge_count() + cap_degree * cap_degree * cap_count_);
}

Eigen::Index Glue::point(std::size_t cap, std::size_t i, std::size_t j) const {
    if (i > 0 && j > 0) {
        return at(cap_degree * (edge_count() + cap_degree * cap + i - 1) + j);
    }
    return at(i + j == 0 ? 0 : cap_degree * (j == 0 ? cap : (cap + 1) % edge_count()) + i + j);
}

Eigen::Index Glue::number(const Sector& sector, std::size_t cap, std::size_t k) const {
    const std::size_t place = sector.at_center ? Degrees{cap_degree, cap_degree}.point_count() - 1 - k : k;
    return point(cap, place / (cap_degree + 1), place % (cap_degree + 1));
}

void Glue::make_equations() {
    const double c =
        std::cos((kind_ == Sector::Kind::crease ? 1 : 2) * std::numbers::pi / static_cast<double>(cap_count_));
    // The factors of the edge's own points. All but the first equation also have the two points beside one of them.
    const std::array<std::array<double, 6>, equations_of_edge> on_edge{{{1, -5, 10, -10, 5, -1},
                                                                        {2 * c - 2, -2 * c},
                                                                        {-0.4 * c, 2 * c - 2, -1.6 * c},
                                                                        {0, 0, -2, 0.8 * c, -c, 0.2 * c},
                                                                        {0, 0, 0, -2, 0.2 * c, -0.2 * c}}};
    SparseBuilder builder;
    std::size_t row = 0;
    const auto add = [&](std::size_t edge, std::size_t equation) {
        for (std::size_t i = 0; i <= cap_degree; ++i) {
            builder.add(row, static_cast<std::size_t>(point(edge, i, 0)), on_edge[equation][i]);
        }
        if (equation > 0) {
            builder.add(row, static_cast<std::size_t>(point(edge, equation - 1, 1)), 1);
            builder.add(row, static_cast<std::size_t>(point(cap_before(edge), 1, equation - 1)), 1);
        }
        ++row;
    };
    for (std::size_t k = equations_of_edge * first_smooth_edge(); k < equations_of_edge * cap_count_; ++k) {
        add(k / equations_of_edge, k % equations_of_edge);
    }
    if (kind_ == Sector::Kind::dart) {
        add(0, 1);
    }
    equations_ = builder.build(row, static_cast<std::size_t>(point_count()));
}

/// The two outer rows of a cap keep it C1 with its neighbours, and a crease keeps its curve.
Eigen::SparseMatrix<double> Glue::free_points() const {
    std::set<Eigen::Index> numbers;
    for (std::size_t k = 0; k < 16 * cap_count_; ++k) {
        numbers.insert(point(k / 16, k / 4 % 4, k % 4));
    }
    for (std::size_t i = 0; i < (kind_ == Sector::Kind::crease ? 4U : 1U); ++i) {
        numbers.erase(point(0, i, 0));
        numbers.erase(point(cap_count_ - 1, 0, i));
    }
    SparseBuilder builder;
    for (std::size_t column = 0; const Eigen::Index number : numbers) {
        builder.add(static_cast<std::size_t>(number), column++, 1);
    }
    return builder.build(static_cast<std::size_t>(point_count()), numbers.size());
}

/// That of a thin plate.
Eigen::SparseMatrix<double> Glue::energy() const {
    const std::array g{gram(0), gram(1), gram(2)};
    SparseBuilder builder;
    for (std::size_t entry = 0; entry < 256 * cap_count_; ++entry) {
        const auto [cap, i, j, k, l] =
            std::array{entry / 256, entry / 64 % 4, entry / 16 % 4, entry / 4 % 4, entry % 4};
        builder.add(static_cast<std::size_t>(point(cap, i, j)), static_cast<std::size_t>(point(cap, k, l)),
                    g[2](at(i), at(k)) * g[0](at(j), at(l)) + 2 * g[1](at(i), at(k)) * g[1](at(j), at(l)) +
                        g[0](at(i), at(k)) * g[2](at(j), at(l)));
    }
    return builder.build(static_cast<std::size_t>(point_count()), static_cast<std::size_t>(point_count()));
}

Rows Glue::smooth_moves(const Rows& points) const {
    if (equations_.rows() == 0) {
        return Rows::Zero(points.rows(), points.cols());
    }
    return free_ * Rows(response_ * Rows(equations_ * points));
}

Rows Glue::taut_moves(const Rows& points) const {
    Rows moved = points;
    for (std::size_t cap = 0; cap < cap_count_; ++cap) {
        moved.row(point(cap, 1, 1)) = points.row(0);
    }
    for (std::size_t edge = first_smooth_edge(); edge < cap_count_; ++edge) {
        const auto own = [&](std::size_t i) { return moved.row(point(edge, i, 0)); };
        own(1) = own(2) = points.row(0);
        own(3) = (6 * own(0) + 5 * own(4) - own(5)) / 10;
        for (const std::size_t i : {2U, 3U}) {
            const Rows miss = equations_.row(at(equations_of_edge * (edge - first_smooth_edge()) + i + 1)) * moved;
            moved.row(point(edge, i, 1)) -= miss / 2;
            moved.row(point(cap_before(edge), 1, i)) -= miss / 2;
        }
    }
    return moved - points;
}

}  // namespace camber::cages
