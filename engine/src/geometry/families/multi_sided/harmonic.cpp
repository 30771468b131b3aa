#include "geometry/families/multi_sided/harmonic.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <numbers>

#include "base/sparse.hpp"

namespace camber {
namespace {

using Matrix = Eigen::SparseMatrix<double>;
using Values = Eigen::VectorXd;
using CellMatrix = Eigen::Matrix<double, 6, 6>;

/// The values that are given, by node.
using Fixed = std::vector<std::optional<double>>;

constexpr std::array<Vec3, 6> node_places{Vec3(1, 0, 0),     Vec3(0, 1, 0),     Vec3(0, 0, 1),
                                          Vec3(0.5, 0.5, 0), Vec3(0, 0.5, 0.5), Vec3(0.5, 0, 0.5)};

/// The middles of the edges integrate a quadratic exactly.
CellMatrix stiffness(const Domain& domain, const Cell& cell) {
    const std::array g = domain.gradients(cell);
    CellMatrix matrix = CellMatrix::Zero();
    for (const Vec3& place : std::span(node_places).last(3)) {
        const std::array slopes = shape_gradients(place, g);
        for (std::size_t k = 0; k < 36; ++k) {
            matrix(at(k / 6), at(k % 6)) += glm::dot(slopes[k / 6], slopes[k % 6]);
        }
    }
    return matrix / (6 * cross(g[1], g[2]));
}

/// Laplace's equation with some values given, and zero normal derivative on the rest of the boundary.
/// All choices of those nodes share one ordering.
class Laplace {
public:
    explicit Laplace(const Domain& domain) {
        SparseBuilder entries;
        for (const Cell& cell : domain.cells) {
            const CellMatrix matrix = stiffness(domain, cell);
            for (std::size_t k = 0; k < 36; ++k) {
                entries.add(cell[k / 6], cell[k % 6], matrix(at(k / 6), at(k % 6)));
            }
        }
        matrix_ = entries.build(domain.nodes.size(), domain.nodes.size());
        solver_.analyzePattern(matrix_);
    }

    /// A penalty far beyond the digits of double holds the given values exactly.
    void factorize(const Fixed& fixed) {
        Matrix held = matrix_;
        for (std::size_t node = 0; node < fixed.size(); ++node) {
            held.coeffRef(at(node), at(node)) += fixed[node] ? penalty : 0;
        }
        solver_.factorize(held);
    }

    [[nodiscard]] Values solve(const Fixed& fixed, Values load) const {
        for (std::size_t node = 0; node < fixed.size(); ++node) {
            load[at(node)] += penalty * fixed[node].value_or(0);
        }
        Values values = solver_.solve(load);
        for (std::size_t node = 0; node < fixed.size(); ++node) {
            values[at(node)] = fixed[node].value_or(values[at(node)]);
        }
        return values;
    }

private:
    static constexpr double penalty = 0x1p100;

    Matrix matrix_;
    Eigen::SimplicialLDLT<Matrix> solver_;
};

template <class Value>
void fix_side(Fixed& fixed, const DomainSide& side, const Value& value_at) {
    for (std::size_t k = 0; k < side.nodes.size(); ++k) {
        fixed[side.nodes[k]] = value_at(static_cast<double>(k) / static_cast<double>(side.nodes.size() - 1));
    }
}

/// Of two sides, each stands in for the other's neighbours over this much of both its ends.
constexpr double ramp = 0.375;

Fixed boundary_of_h(const Domain& domain, const DomainSide& side) {
    Fixed fixed(domain.nodes.size());
    for (const DomainSide& other : domain.sides) {
        fix_side(fixed, other, [](double) { return 1.0; });
    }
    if (side.previous != side.next) {
        fix_side(fixed, domain.sides[side.previous], [](double t) { return 1 - t; });
        fix_side(fixed, domain.sides[side.next], [](double t) { return t; });
    } else {
        fix_side(fixed, domain.sides[side.next], [](double t) { return std::min({t / ramp, (1 - t) / ramp, 1.0}); });
    }
    fix_side(fixed, side, [](double) { return 0.0; });
    return fixed;
}

Fixed boundary_of_s(const Domain& domain, const DomainSide& side) {
    Fixed fixed(domain.nodes.size());
    const DomainSide& next = domain.sides[side.next];
    if (side.previous == side.next) {
        fix_side(fixed, next,
                 [](double t) { return t <= ramp || t >= 1 - ramp ? std::optional(1 - std::round(t)) : std::nullopt; });
    } else {
        fix_side(fixed, domain.sides[side.previous], [](double) { return 0.0; });
        fix_side(fixed, next, [](double) { return 1.0; });
        if (next.next == side.previous) {
            fixed[next.nodes.back()].reset();
        }
    }
    fix_side(fixed, side, [](double t) { return t; });
    return fixed;
}

/// s around a periodic hole gains 1 on each turn. The angle about a point in the hole does too, and tells each cell
/// where the cut lies, so none has to be drawn.
class Winding {
public:
    Winding(const Domain& domain, const DomainSide& side) : turns_(domain.nodes.size()) {
        const Vec2 along = domain.nodes[side.nodes[2]] - domain.nodes[side.nodes[0]];
        const double sense = side.backward ? 1 : -1;
        const Vec2 inside = domain.nodes[side.nodes[1]] + 0.05 * sense * Vec2(-along.y, along.x);
        std::ranges::transform(domain.nodes, turns_.begin(), [&](Vec2 node) {
            return sense * std::atan2(node.y - inside.y, node.x - inside.x) / (2 * std::numbers::pi);
        });
    }

    /// What to add to the value at `node` to continue that at `from`.
    [[nodiscard]] double jump(Node from, Node node) const { return std::round(turns_[from] - turns_[node]); }

    [[nodiscard]] Eigen::Matrix<double, 6, 1> jumps(const Cell& cell) const {
        Eigen::Matrix<double, 6, 1> values;
        std::ranges::transform(cell, values.begin(), [&](Node node) { return jump(cell[0], node); });
        return values;
    }

private:
    std::vector<double> turns_;
};

Values solve_periodic(const Domain& domain, const DomainSide& side, const Winding& winding, Laplace& laplace) {
    Fixed fixed(domain.nodes.size());
    double jumps = 0;
    for (std::size_t k = 0; k + 1 < side.nodes.size(); ++k) {
        fixed[side.nodes[k]] = static_cast<double>(k) / static_cast<double>(side.nodes.size() - 1) - jumps;
        jumps += winding.jump(side.nodes[k], side.nodes[k + 1]);
    }
    Values load = Values::Zero(at(domain.nodes.size()));
    for (const Cell& cell : domain.cells) {
        load(cell) -= stiffness(domain, cell) * winding.jumps(cell);
    }
    laplace.factorize(fixed);
    return laplace.solve(fixed, load);
}

void store(Domain& domain, std::size_t side, Field<double> SideParameters<double>::* member, const Values& values,
           const std::optional<Winding>& winding = {}) {
    std::vector<Vec3> sums(domain.nodes.size(), Vec3(0));
    for (const Cell& cell : domain.cells) {
        const std::array g = domain.gradients(cell);
        Eigen::Matrix<double, 6, 1> local = values(cell);
        if (winding) {
            local += winding->jumps(cell);
        }
        for (std::size_t k = 0; k < 6; ++k) {
            const std::array slopes = shape_gradients(node_places[k], g);
            for (std::size_t j = 0; j < 6; ++j) {
                sums[cell[k]] += Vec3(local[at(j)] * slopes[j], 0);
            }
            sums[cell[k]].z += 1;
        }
    }
    for (std::size_t node = 0; node < sums.size(); ++node) {
        domain.parameters[node * domain.sides.size() + side].*
            member = {values[at(node)], sums[node].x / sums[node].z, sums[node].y / sums[node].z};
    }
}

}  // namespace

void solve_parameters(Domain& domain) {
    domain.parameters.resize(domain.nodes.size() * domain.sides.size());
    const Values no_load = Values::Zero(at(domain.nodes.size()));
    Laplace laplace(domain);
    laplace.factorize(boundary_of_h(domain, domain.sides[0]));
    for (std::size_t k = 0; k < domain.sides.size(); ++k) {
        store(domain, k, &SideParameters<double>::h, laplace.solve(boundary_of_h(domain, domain.sides[k]), no_load));
    }
    for (std::size_t k = 0; k < domain.sides.size(); ++k) {
        const DomainSide& side = domain.sides[k];
        if (side.periodic) {
            const Winding winding(domain, side);
            store(domain, k, &SideParameters<double>::s, solve_periodic(domain, side, winding, laplace), winding);
        } else {
            const Fixed fixed = boundary_of_s(domain, side);
            laplace.factorize(fixed);
            store(domain, k, &SideParameters<double>::s, laplace.solve(fixed, no_load));
        }
    }
}

}  // namespace camber
