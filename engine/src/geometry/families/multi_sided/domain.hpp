// A triangulated domain with the parameters of all sides. Each triangle is a cell: a quadratic element for the
// parameters.
#pragma once

#include <numbers>
#include <optional>

#include "geometry/families/multi_sided/blend_formula.hpp"
#include "geometry/families/multi_sided/delaunay.hpp"

namespace camber {

enum class CellId : std::uint32_t {};
using Node = std::uint32_t;

/// The three corners, counterclockwise, then the middles of the edges that start at each.
using Cell = std::array<Node, 6>;

struct DomainSide {
    std::vector<Node> nodes;  ///< At even steps of t, both ends included: corners and middles of edges in turn.
    std::size_t loop = 0;
    std::size_t previous = 0;
    std::size_t next = 0;
    bool periodic = false;
    bool backward = false;  ///< The domain lies on its right.
};

struct CellPoint {
    CellId cell{};
    Vec3 barycentric{};
};

struct Domain {
    /// Each loop is split into sides of these many edges.
    Domain(std::span<const Outline> loops, std::span<const std::vector<std::uint32_t>> edge_counts,
           double longest_edge);

    /// The cell that holds the point; for a point outside, one nearby with a negative coordinate.
    [[nodiscard]] CellPoint locate(Vec2 uv) const;
    [[nodiscard]] Vec2 point(CellPoint at) const;
    /// Of the three barycentric coordinates.
    [[nodiscard]] std::array<Vec2, 3> gradients(const Cell& cell) const;

    std::vector<Vec2> nodes;  ///< The corners of the cells, then the middles of their edges.
    std::size_t corner_count = 0;
    std::vector<Cell> cells;
    std::vector<DomainSide> sides;

    /// By node, then side. Empty for a regular polygon, whose parameters have a formula.
    std::vector<SideParameters<double>> parameters;

    /// A grid over the square around the domain, with the cells that may touch each of its buckets.
    static constexpr std::size_t bucket_lines = 32;
    Vec2 square_origin{0};
    double square_size = 1;
    std::vector<std::uint32_t> bucket_starts;
    std::vector<CellId> bucket_cells;

private:
    void fill_buckets();
};

/// The distance to a side of the regular polygon: its value at the centre, and its gradient.
[[nodiscard]] inline Vec3 polygon_side(std::size_t side, std::size_t count) {
    const double half_step = std::numbers::pi / static_cast<double>(count);
    const double angle = (2 * static_cast<double>(side) - 1) * half_step;
    return {std::cos(half_step), -std::cos(angle), -std::sin(angle)};
}

/// The quadratic basis of a cell.
[[nodiscard]] inline std::array<double, 6> shape_values(const Vec3& l) {
    return {l.x * (2 * l.x - 1), l.y * (2 * l.y - 1), l.z * (2 * l.z - 1), 4 * l.x * l.y, 4 * l.y * l.z, 4 * l.z * l.x};
}

[[nodiscard]] inline std::array<Vec2, 6> shape_gradients(const Vec3& l, const std::array<Vec2, 3>& g) {
    return {(4 * l.x - 1) * g[0],
            (4 * l.y - 1) * g[1],
            (4 * l.z - 1) * g[2],
            4.0 * (l.x * g[1] + l.y * g[0]),
            4.0 * (l.y * g[2] + l.z * g[1]),
            4.0 * (l.z * g[0] + l.x * g[2])};
}

}  // namespace camber
