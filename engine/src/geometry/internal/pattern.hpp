// How the unit square is cut into triangles. shaders/camber/tiles.glsl cuts it in the same way.
#pragma once

#include <algorithm>

#include "geometry/internal/division.hpp"

namespace camber {

/// Along u and along v.
using Segments = glm::vec<2, std::uint32_t, glm::packed_highp>;

struct Grid {
    Division u;
    Division v;

    [[nodiscard]] Division along(Side side) const { return runs_along_u(side) ? u : v; }
    [[nodiscard]] Segments segments() const { return {u.segments(), v.segments()}; }
};

/// A vertex of a pattern.
struct Spot {
    enum class Kind : std::uint8_t { grid, center, side };

    Kind kind;
    std::uint32_t i;  ///< On a side, its place along the side.
    std::uint32_t j;  ///< On a side, which one.
};

/// A grid. If a side is divided otherwise, the outer cells give way to four strips that join the sides to
/// the rest. No triangle is longer, along u or v, than a cell or a segment, so the error bound of a cell holds for all.
struct Pattern {
    Grid grid;
    std::array<Division, 4> sides;

    [[nodiscard]] Segments inner() const { return grid.segments(); }

    [[nodiscard]] bool has_strips() const {
        return std::ranges::any_of(all_sides, [&](Side side) { return sides[index(side)] != grid.along(side); });
    }

    [[nodiscard]] std::size_t grid_size() const { return std::size_t{inner().x + 1} * (inner().y + 1); }
    [[nodiscard]] std::size_t cell_count() const { return std::size_t{inner().x} * inner().y; }

    /// A tensor-product patch has the grid, then the centres of its cells, then each side.
    [[nodiscard]] std::size_t side_start(std::size_t side, Diagonal diagonal) const {
        std::size_t start = grid_size() + (diagonal == Diagonal::cross ? cell_count() : 0);
        for (std::size_t k = 0; k < side && has_strips(); ++k) {
            start += sides[k].segments() + 1;
        }
        return start;
    }

    [[nodiscard]] std::size_t vertex_count(Diagonal diagonal) const { return side_start(4, diagonal); }

    [[nodiscard]] std::size_t triangle_count(Diagonal diagonal) const {
        const std::size_t per_cell = diagonal == Diagonal::cross ? 4 : 2;
        if (!has_strips()) {
            return per_cell * cell_count();
        }
        std::size_t count = per_cell * (inner().x - 2) * (inner().y - 2);
        for (const Side side : all_sides) {
            count += strip_length(side);
        }
        return count;
    }

    /// The triangles of a strip.
    [[nodiscard]] std::uint32_t strip_length(Side side) const {
        return sides[index(side)].segments() + grid.along(side).segments() - 2;
    }

    /// Calls `emit` with the three spots of each triangle, counterclockwise.
    template <class Emit>
    void for_each_triangle(Diagonal diagonal, const Emit& emit) const {
        const std::uint32_t margin = has_strips() ? 1 : 0;
        const Segments n = inner();
        for (std::uint32_t i = margin; i + margin < n.x; ++i) {
            for (std::uint32_t j = margin; j + margin < n.y; ++j) {
                emit_cell(i, j, diagonal, emit);
            }
        }
        for (std::size_t side = 0; margin == 1 && side < 4; ++side) {
            emit_strip(all_sides[side], emit);
        }
    }

private:
    template <class Emit>
    static void emit_cell(std::uint32_t i, std::uint32_t j, Diagonal diagonal, const Emit& emit) {
        const auto corner = [&](std::uint32_t di, std::uint32_t dj) { return Spot{Spot::Kind::grid, i + di, j + dj}; };
        const std::array c{corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)};
        if (diagonal == Diagonal::cross) {
            for (std::size_t k = 0; k < 4; ++k) {
                emit(c[k], c[(k + 1) % 4], Spot{Spot::Kind::center, i, j});
            }
        } else if (diagonal == Diagonal::falling || (diagonal == Diagonal::alternating && (i + j) % 2 == 1)) {
            emit(c[0], c[1], c[3]);
            emit(c[1], c[2], c[3]);
        } else {
            emit(c[0], c[1], c[2]);
            emit(c[0], c[2], c[3]);
        }
    }

    /// Each step moves one end of a rung, on the side or on the grid, and keeps the two as near as they can be.
    template <class Emit>
    void emit_strip(Side side, const Emit& emit) const {
        const Division beside = grid.along(side);
        const auto rung = [&](std::uint32_t step) {
            const std::uint32_t line =
                std::clamp(steps_of_first(beside, sides[index(side)], step + 1), 1U, beside.segments() - 1);
            const Spot on_grid = runs_along_u(side)
                                     ? Spot{Spot::Kind::grid, line, side == Side::v0 ? 1 : inner().y - 1}
                                     : Spot{Spot::Kind::grid, side == Side::u0 ? 1 : inner().x - 1, line};
            return std::array{Spot{Spot::Kind::side, step + 1 - line, static_cast<std::uint32_t>(side)}, on_grid};
        };
        for (std::uint32_t step = 0; step < strip_length(side); ++step) {
            const std::array from = rung(step);
            const std::array to = rung(step + 1);
            const Spot moved = to[to[0].i == from[0].i ? 1 : 0];
            runs_counterclockwise(side) ? emit(from[0], moved, from[1]) : emit(from[1], moved, from[0]);
        }
    }
};

}  // namespace camber
