// The Hermite form of an interpolant. Here a curve is a grid of one open column.
#pragma once

#include <camber/geometry/interpolation.hpp>

namespace camber {

/// Su, Sv and Suv at each point of a grid. A curve has only Su.
struct Slopes {
    std::vector<Vec3> du;
    std::vector<Vec3> dv{};
    std::vector<Vec3> duv{};
};

/// With a tension for each row of cells, and one along v. Linear in time and memory.
[[nodiscard]] Slopes solve_slopes(const PointGrid& grid, std::span<const double> tensions_u, double tension_v);
[[nodiscard]] Slopes solve_slopes(const PointGrid& grid, Beta tension);

[[nodiscard]] inline Degrees cell_degrees(const PointGrid& grid) {
    return grid.columns == 1 ? Degrees{3, 0} : bicubic;
}
[[nodiscard]] inline std::size_t cell_count(const PointGrid& grid) {
    return grid.cell_rows() * (grid.columns == 1 ? 1 : grid.cell_columns());
}

/// Writes the Bezier points of a cell. Neighbours get the same bits along their side.
void write_cell(const PointGrid& grid, const Slopes& slopes, std::size_t cell, std::span<Vec3> net);

/// Whether row 0 or the last row is a pole.
[[nodiscard]] bool is_pole(const PointGrid& grid, std::size_t row);

/// The part of a closed ring of vectors that has the form a cos(angle) + b sin(angle), and so lies in a plane.
[[nodiscard]] Polygon first_harmonic(std::span<const Vec3> ring);

}  // namespace camber
