// How the unit square is cut into triangles. shaders/camber/tiles.glsl cuts it in the same way.
#pragma once

#include <algorithm>

#include "geometry/internal/division.hpp"
#include "geometry/internal/segment_strip.hpp"

namespace camber {

/// Along u and along v.
using Segments = glm::vec<2, std::uint32_t, glm::packed_highp>;

struct Grid {
    Division u;
    Division v;

    [[nodiscard]] Division along(Side side) const { return runs_along_u(side) ? u : v; }
    [[nodiscard]] Segments segments() const { return {u.segments(), v.segments()}; }
};

[[nodiscard]] inline Vec2 point_of_side(Side side, double t) {
    const double across = side == Side::u1 || side == Side::v1 ? 1 : 0;
    return runs_along_u(side) ? Vec2(t, across) : Vec2(across, t);
}

/// A vertex of a pattern.
struct Spot {
    enum class Kind : std::uint8_t { grid, center, side, segment };

    Kind kind;
    std::uint32_t
        i;  ///< On a side, its place along the side. On a segment, its place among the vertices of all segments.
    std::uint32_t j;  ///< On a side, which one.
};

/// A grid. If a side is divided otherwise, the outer cells give way to four strips that join the sides to
/// the rest. No triangle is longer, along u or v, than a cell or a segment, so the error bound of a cell holds for all.
struct Pattern {
    Grid grid;
    std::array<Division, 4> sides;  ///< That of a ranged side is not used.
    std::span<const SegmentStrip> segments{};

    [[nodiscard]] Segments inner() const { return grid.segments(); }

    [[nodiscard]] bool has_strips() const {
        return !segments.empty() ||
               std::ranges::any_of(all_sides, [&](Side side) { return sides[index(side)] != grid.along(side); });
    }

    /// Whether one strip runs along all of this side.
    [[nodiscard]] bool has_whole_strip(Side side) const {
        return has_strips() &&
               std::ranges::none_of(segments, [&](const SegmentStrip& s) { return s.use.side == side; });
    }

    /// The vertices of the grid that lie on a side.
    [[nodiscard]] Line border(Side side) const { return Degrees{inner().x, inner().y}.side(side); }

    [[nodiscard]] std::size_t grid_size() const { return std::size_t{inner().x + 1} * (inner().y + 1); }
    [[nodiscard]] std::size_t cell_count() const { return std::size_t{inner().x} * inner().y; }

    /// A tensor-product patch has the grid, then the centres of its cells, then each side that has a whole strip,
    /// then each segment.
    [[nodiscard]] std::size_t side_start(std::size_t side, Diagonal diagonal) const {
        std::size_t start = grid_size() + (diagonal == Diagonal::cross ? cell_count() : 0);
        for (std::size_t k = 0; k < side; ++k) {
            start += has_whole_strip(all_sides[k]) ? sides[k].segments() + 1 : 0;
        }
        return start;
    }

    [[nodiscard]] std::size_t vertex_count(Diagonal diagonal) const {
        std::size_t count = side_start(4, diagonal);
        std::ranges::for_each(segments, [&](const SegmentStrip& strip) { count += strip.level + 1; });
        return count;
    }

    [[nodiscard]] std::size_t triangle_count(Diagonal diagonal) const {
        const std::size_t per_cell = diagonal == Diagonal::cross ? 4 : 2;
        if (!has_strips()) {
            return per_cell * cell_count();
        }
        std::size_t count = per_cell * (inner().x - 2) * (inner().y - 2);
        for (const Side side : all_sides) {
            count += strip_length(side);
        }
        std::ranges::for_each(segments, [&](const SegmentStrip& strip) { count += strip.length(); });
        return count;
    }

    /// The triangles of a whole strip.
    [[nodiscard]] std::uint32_t strip_length(Side side) const {
        return has_whole_strip(side) ? sides[index(side)].segments() + grid.along(side).segments() - 2 : 0;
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
            emit_whole_strip(all_sides[side], emit);
        }
        std::uint32_t first = 0;
        for (const SegmentStrip& strip : segments) {
            const auto rung = [&](std::uint32_t step) {
                const auto [place, line] = strip.rung(step);
                return std::array{Spot{Spot::Kind::segment, first + place, 0}, beside(strip.use.side, line)};
            };
            emit_strip(strip.use.side, strip.length(), rung, emit);
            first += strip.level + 1;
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

    /// Where a line of the grid crosses the one next to a side.
    [[nodiscard]] Spot beside(Side side, std::uint32_t line) const {
        return runs_along_u(side) ? Spot{Spot::Kind::grid, line, side == Side::v0 ? 1 : inner().y - 1}
                                  : Spot{Spot::Kind::grid, side == Side::u0 ? 1 : inner().x - 1, line};
    }

    template <class Emit>
    void emit_whole_strip(Side side, const Emit& emit) const {
        const Division along = grid.along(side);
        const auto rung = [&](std::uint32_t step) {
            const std::uint32_t line =
                std::clamp(steps_of_first(along, sides[index(side)], step + 1), 1U, along.segments() - 1);
            return std::array{Spot{Spot::Kind::side, step + 1 - line, static_cast<std::uint32_t>(side)},
                              beside(side, line)};
        };
        emit_strip(side, strip_length(side), rung, emit);
    }

    /// Each step moves one end of a rung, on the side or on the grid.
    template <class Rung, class Emit>
    static void emit_strip(Side side, std::uint32_t length, const Rung& rung, const Emit& emit) {
        for (std::uint32_t step = 0; step < length; ++step) {
            const std::array from = rung(step);
            const std::array to = rung(step + 1);
            const Spot moved = to[to[0].i == from[0].i ? 1 : 0];
            runs_counterclockwise(side) ? emit(from[0], moved, from[1]) : emit(from[1], moved, from[0]);
        }
    }
};

}  // namespace camber
