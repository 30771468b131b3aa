#include "geometry/families/multi_sided/pieces/edge_conditions.hpp"

#include "base/sparse.hpp"
#include "geometry/bezier/side_rows.hpp"
#include "geometry/families/multi_sided/pieces/dissection.hpp"

namespace camber {
namespace {

// The weights of the residuals, against 1 for a distance over the size of the piece. A bend is a curvature times the
// length of the edge.
constexpr double slope_weight = 3;
constexpr double bend_weight = 0.01;

constexpr std::size_t row_count = 3;
using RowFactors = std::array<Weights, row_count>;

/// The derivatives at one place of a side, as factors of the points of its rows.
struct SideBasis {
    SideBasis(const PieceTables& tables, std::size_t sample) {
        const auto n = static_cast<double>(tables.degrees.u);
        for (std::size_t k = 0; k <= tables.degrees.u; ++k) {
            const double value = tables.value(at(sample), at(k));
            const double slope = tables.slope(at(sample), at(k));
            along[0][k] = slope;
            along_twice[0][k] = tables.bend(at(sample), at(k));
            across[1][k] = n * value;
            across[0][k] = -across[1][k];
            twist[1][k] = n * slope;
            twist[0][k] = -twist[1][k];
            across_twice[0][k] = across_twice[2][k] = n * (n - 1) * value;
            across_twice[1][k] = -2 * across_twice[0][k];
        }
    }

    RowFactors along{};
    RowFactors across{};
    RowFactors along_twice{};
    RowFactors twist{};
    RowFactors across_twice{};
};

Vec3 derivative(const RowFactors& factors, const SideRows& rows, std::span<const Vec3> net) {
    Vec3 sum(0);
    for (std::size_t row = 0; row < row_count; ++row) {
        for (std::size_t k = 0; k < rows.length(); ++k) {
            sum += factors[row][k] * (net[rows(row, k)] - net[0]);
        }
    }
    return sum;
}

}  // namespace

EdgeConditions::EdgeConditions(const PieceTables& tables, std::span<const Vec3> net, std::span<const Vec3> normals) {
    const Polygon normal_net = map_grid(tables.to_net, tables.to_net, normals);
    for (const Side side : all_sides) {
        add_side(tables, side, net, normals, normal_net);
    }
}

void EdgeConditions::add_side(const PieceTables& tables, Side side, std::span<const Vec3> net,
                              std::span<const Vec3> normals, std::span<const Vec3> normal_net) {
    const SideRows rows(tables.degrees, side);
    const Line line = tables.samples.side(side);
    const double size = std::max(bounding_box(net).diagonal(), 1e-100);
    const double length = glm::distance(net[rows(0, 0)], net[rows(0, rows.length() - 1)]);
    Block& block = sides_.emplace_back(Block{{},
                                             Eigen::MatrixXd(3 * row_count * rows.length(), kind_count * line.count),
                                             Eigen::VectorXd(kind_count * line.count)});
    for (std::size_t k = 0; k < row_count * rows.length(); ++k) {
        block.unknowns.push_back(at(3 * tables.rank[rows(k / rows.length(), k % rows.length())]));
    }
    for (std::size_t sample = 0; sample < line.count; ++sample) {
        const SideBasis basis(tables, sample);
        const Vec3 along = derivative(basis.along, rows, net);
        const Vec3 across = derivative(basis.across, rows, net);
        const double shear = glm::dot(across, along) / (glm::dot(along, along) + 1e-300);
        const Vec3 inward = across - shear * along;
        const double depth = std::max(glm::length(inward), 0.02 * size);
        const Vec3 for_slope = slope_weight / depth * normals[line[sample]];
        const double bend_scale = bend_weight * length / (depth * depth);
        const Vec3 turn =
            derivative(basis.across, rows, normal_net) - shear * derivative(basis.along, rows, normal_net);
        const double bend = -bend_scale * glm::dot(turn, inward);
        // A move in the tangent plane changes the curvature too, by stretching or shearing the direction.
        const Vec3 for_stretch = -2 * bend / (depth * depth) * inward -
                                 2 * bend_scale * -glm::dot(turn, along) / (glm::dot(along, along) + 1e-300) * along;
        Vec3 second(0);
        for (std::size_t place = 0; place < block.unknowns.size(); ++place) {
            const auto [row, k] = std::array{place / rows.length(), place % rows.length()};
            const double first_factor = basis.across[row][k] - shear * basis.along[row][k];
            const double second_factor = basis.across_twice[row][k] - 2 * shear * basis.twist[row][k] +
                                         shear * shear * basis.along_twice[row][k];
            second += second_factor * (net[rows(row, k)] - net[0]);
            const Vec3 of_bend = second_factor * bend_scale * normals[line[sample]] + first_factor * for_stretch;
            block.factors.block<3, 2>(at(3 * place), at(kind_count * sample)) << as_column(first_factor * for_slope),
                as_column(of_bend);
        }
        block.at_rest.segment<2>(at(kind_count * sample)) << glm::dot(for_slope, inward),
            bend_scale * glm::dot(normals[line[sample]], second);
        of_blend_.insert(of_blend_.end(), {0, normals[line[sample]] == Vec3(0) ? 0 : bend});
    }
}

void EdgeConditions::evaluate(const Eigen::VectorXd& moves, std::span<double> values) const {
    Eigen::VectorXd own(sides_[0].factors.rows());
    for (const Block& side : sides_) {
        for (std::size_t k = 0; k < side.unknowns.size(); ++k) {
            own.segment<3>(at(3 * k)) = moves.segment<3>(side.unknowns[k]);
        }
        for (Eigen::Index k = 0; k < side.at_rest.size(); ++k) {
            values[static_cast<std::size_t>(k)] = side.at_rest[k] + side.factors.col(k).dot(own);
        }
        values = values.subspan(static_cast<std::size_t>(side.at_rest.size()));
    }
}

void EdgeConditions::add_to_matrix(Eigen::MatrixXd& matrix) const {
    for (const Block& side : sides_) {
        Eigen::MatrixXd square = Eigen::MatrixXd::Zero(side.factors.rows(), side.factors.rows());
        square.selfadjointView<Eigen::Lower>().rankUpdate(side.factors);
        std::vector<Eigen::Index> places(side.unknowns.size());
        std::ranges::transform(side.unknowns, places.begin(), [](Eigen::Index unknown) { return unknown / 3; });
        scatter(square, places, matrix);
    }
}

void EdgeConditions::add_to_load(std::span<const double> targets, Eigen::VectorXd& load) const {
    Eigen::VectorXd own(sides_[0].factors.rows());
    for (const Block& side : sides_) {
        own.noalias() = side.factors * (Eigen::VectorXd::Map(targets.data(), side.at_rest.size()) - side.at_rest);
        for (std::size_t k = 0; k < side.unknowns.size(); ++k) {
            load.segment<3>(side.unknowns[k]) += own.segment<3>(at(3 * k));
        }
        targets = targets.subspan(static_cast<std::size_t>(side.at_rest.size()));
    }
}

}  // namespace camber
