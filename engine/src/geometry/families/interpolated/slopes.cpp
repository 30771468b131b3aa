#include "geometry/families/interpolated/slopes.hpp"

#include <algorithm>
#include <numbers>

#include "geometry/families/interpolated/spline_system.hpp"

namespace camber {
namespace {

void solve_columns(const PointGrid& grid, const SplineSystem& system, std::span<Vec3> du) {
    for (std::size_t j = 0; j < grid.columns; ++j) {
        system.solve(grid.points, du, {j, static_cast<std::ptrdiff_t>(grid.columns), grid.rows});
    }
}

// A natural end would meet a pole as a cone. Continued straight through the pole, a meridian is odd in its first
// harmonic, for which the natural end is right, and even in all others, whose tangents there are therefore zero.
std::vector<Vec3> solve_along_u(const PointGrid& grid, std::span<const double> tensions) {
    std::vector<Vec3> du(grid.points.size());
    solve_columns(grid, SplineSystem(tensions, {.closed = grid.closed_u}), du);
    const SplineSystem::Ends poles{.first_given = is_pole(grid, 0), .last_given = is_pole(grid, grid.rows - 1)};
    if (poles.first_given || poles.last_given) {
        for (const std::size_t row : {std::size_t{0}, grid.rows - 1}) {
            if (const std::span ring = std::span(du).subspan(row * grid.columns, grid.columns); is_pole(grid, row)) {
                std::ranges::copy(first_harmonic(ring), ring.begin());
            }
        }
        solve_columns(grid, SplineSystem(tensions, poles), du);
    }
    return du;
}

}  // namespace

bool is_pole(const PointGrid& grid, std::size_t row) {
    const std::span ring = std::span(grid.points).subspan(row * grid.columns, grid.columns);
    return grid.closed_v && !grid.closed_u &&
           std::ranges::all_of(ring, [&](const Vec3& point) { return point == ring[0]; });
}

Polygon first_harmonic(std::span<const Vec3> ring) {
    const auto count = static_cast<double>(ring.size());
    const auto angle = [count](std::size_t j) { return 2 * std::numbers::pi * static_cast<double>(j) / count; };
    Vec3 a(0);
    Vec3 b(0);
    for (std::size_t j = 0; j < ring.size(); ++j) {
        a += 2 / count * std::cos(angle(j)) * (ring[j] - ring[0]);
        b += 2 / count * std::sin(angle(j)) * (ring[j] - ring[0]);
    }
    Polygon harmonic(ring.size());
    for (std::size_t j = 0; j < ring.size(); ++j) {
        harmonic[j] = a * std::cos(angle(j)) + b * std::sin(angle(j));
    }
    return harmonic;
}

Slopes solve_slopes(const PointGrid& grid, std::span<const double> tensions_u, double tension_v) {
    Slopes slopes{solve_along_u(grid, tensions_u)};
    if (grid.columns > 1) {
        slopes.dv.resize(grid.points.size());
        slopes.duv.resize(grid.points.size());
        const SplineSystem system(std::vector(grid.cell_columns(), tension_v), {.closed = grid.closed_v});
        for (std::size_t i = 0; i < grid.rows; ++i) {
            const Line row{i * grid.columns, 1, grid.columns};
            system.solve(grid.points, slopes.dv, row);
            system.solve(slopes.du, slopes.duv, row);
        }
    }
    return slopes;
}

Slopes solve_slopes(const PointGrid& grid, Beta tension) {
    return solve_slopes(grid, std::vector(grid.cell_rows(), tension.u), tension.v);
}

void write_cell(const PointGrid& grid, const Slopes& slopes, std::size_t cell, std::span<Vec3> net) {
    const Degrees degrees = cell_degrees(grid);
    const std::size_t across = std::max<std::size_t>(grid.cell_columns(), 1);
    for (std::size_t a = 0; a < 2; ++a) {
        for (std::size_t b = 0; b < (degrees.v > 0 ? 2U : 1U); ++b) {
            const std::size_t k = (cell / across + a) % grid.rows * grid.columns + (cell % across + b) % grid.columns;
            const Vec2 inward = (1.0 - 2.0 * Vec2(a, b)) / 3.0;
            const Vec3 along_u = grid.points[k] + inward.x * slopes.du[k];
            net[degrees.at(3 * a, 3 * b)] = grid.points[k];
            net[degrees.at(1 + a, 3 * b)] = along_u;
            if (degrees.v > 0) {
                net[degrees.at(3 * a, 1 + b)] = grid.points[k] + inward.y * slopes.dv[k];
                net[degrees.at(1 + a, 1 + b)] = along_u + inward.y * (slopes.dv[k] + inward.x * slopes.duv[k]);
            }
        }
    }
}

}  // namespace camber
