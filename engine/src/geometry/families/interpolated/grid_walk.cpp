#include "geometry/families/interpolated/grid_walk.hpp"

#include <optional>

namespace camber {
namespace {

/// A face with axes laid on it. The corners are those at (u, v) = (0, 0), (1, 0), (1, 1) and (0, 1), so the edge
/// from corner k to the next is Side k.
struct GridCell {
    std::uint32_t face;
    std::array<std::uint8_t, 4> corners{0, 1, 2, 3};

    friend bool operator==(const GridCell&, const GridCell&) = default;
};

/// The cell across a side, with its axes carried over.
std::optional<GridCell> step(const Quads& quads, const GridCell& cell, Side side) {
    const auto k = static_cast<std::size_t>(side);
    const std::uint8_t from = cell.corners[k];
    const std::uint8_t to = cell.corners[(k + 1) % 4];
    const Quads::Edge twin = quads.twin(4 * cell.face + ((from + 1) % 4 == to ? from : to));
    if (twin == Quads::no_edge) {
        return std::nullopt;
    }
    // In the next cell this edge is the opposite side, which runs from `to` to `from`.
    GridCell next{twin / 4};
    const bool same_turn = quads.vertex(next.face, twin) == quads.vertex(cell.face, to);
    for (std::size_t n = 0; n < 4; ++n) {
        next.corners[(k + 2 + n) % 4] = static_cast<std::uint8_t>((same_turn ? twin + n : twin + 5 - n) % 4);
    }
    return next;
}

struct Strip {
    GridCell end;
    std::size_t cells;
    bool closed;
};

Strip walk(const Quads& quads, const GridCell& start, Side side) {
    Strip strip{start, 1, false};
    for (auto next = step(quads, start, side); next && !strip.closed; next = step(quads, *next, side)) {
        strip = *next == start ? Strip{start, strip.cells, true} : Strip{*next, strip.cells + 1, false};
    }
    return strip;
}

[[noreturn]] void fail_as_twisted(const Quads& quads, std::size_t face) {
    fail_as_no_grid("the rows and columns of the mesh do not line up at " + quads.describe_face(face) +
                    ": it is one-sided, twisted or has a hole");
}

class GridReader {
public:
    GridReader(const Quads& quads, std::uint32_t seed, std::vector<bool>& taken)
        : quads_(&quads), taken_(&taken), first_(walk(quads, walk(quads, {seed}, Side::u0).end, Side::v0).end) {
        const Strip along_u = walk(quads, first_, Side::u1);
        const Strip along_v = walk(quads, first_, Side::v1);
        if (along_u.cells * along_v.cells > quads.face_count()) {
            fail_as_twisted(quads, first_.face);
        }
        grid_ = {.rows = along_u.cells + (along_u.closed ? 0 : 1),
                 .columns = along_v.cells + (along_v.closed ? 0 : 1),
                 .closed_u = along_u.closed,
                 .closed_v = along_v.closed};
        if ((grid_.closed_u && grid_.rows < 3) || (grid_.closed_v && grid_.columns < 3)) {
            fail_as_no_grid("the ring through " + quads.describe_face(first_.face) + " has fewer than three faces");
        }
        vertices_.assign(grid_.rows * grid_.columns, unset);
    }

    PointGrid read() {
        GridCell row = first_;
        for (std::size_t i = 0; i < grid_.cell_rows(); ++i) {
            GridCell cell = row = i == 0 ? row : next(row, Side::u1);
            for (std::size_t j = 0; j < grid_.cell_columns(); ++j) {
                cell = j == 0 ? cell : next(cell, Side::v1);
                take(cell, i, j);
            }
        }
        grid_.points.reserve(vertices_.size());
        for (const Quads::Index vertex : vertices_) {
            grid_.points.push_back(quads_->mesh().positions[vertex]);
        }
        return std::move(grid_);
    }

private:
    static constexpr Quads::Index unset = ~Quads::Index{0};

    [[nodiscard]] GridCell next(const GridCell& cell, Side side) const {
        const std::optional<GridCell> neighbour = step(*quads_, cell, side);
        if (!neighbour) {
            fail_as_twisted(*quads_, cell.face);
        }
        return *neighbour;
    }

    /// Every face must come up once, agree with its neighbours on their vertices, and end where the grid ends.
    void take(const GridCell& cell, std::size_t i, std::size_t j) {
        const std::array at_edge{!grid_.closed_v && j == 0, !grid_.closed_u && i + 1 == grid_.cell_rows(),
                                 !grid_.closed_v && j + 1 == grid_.cell_columns(), !grid_.closed_u && i == 0};
        bool fits = !(*taken_)[cell.face];
        (*taken_)[cell.face] = true;
        for (std::size_t k = 0; k < 4; ++k) {
            Quads::Index& vertex =
                vertices_[(i + (k + 1) / 2 % 2) % grid_.rows * grid_.columns + (j + k / 2) % grid_.columns];
            const Quads::Index found = quads_->vertex(cell.face, cell.corners[k]);
            fits = fits && (vertex == unset || vertex == found) && !(at_edge[k] && step(*quads_, cell, all_sides[k]));
            vertex = found;
        }
        if (!fits) {
            fail_as_twisted(*quads_, cell.face);
        }
    }

    const Quads* quads_;
    std::vector<bool>* taken_;
    GridCell first_;
    PointGrid grid_;
    std::vector<Quads::Index> vertices_;
};

bool should_swap_axes(const PointGrid& grid) {
    if (grid.closed_u != grid.closed_v) {
        return grid.closed_u;
    }
    Vec2 lengths(0);  // the mean length of a line along u and along v
    for (std::size_t i = 0; i < grid.rows; ++i) {
        for (std::size_t j = 0; j < grid.columns; ++j) {
            lengths.x += i < grid.cell_rows() ? glm::distance(grid(i, j), grid((i + 1) % grid.rows, j)) : 0;
            lengths.y += j < grid.cell_columns() ? glm::distance(grid(i, j), grid(i, (j + 1) % grid.columns)) : 0;
        }
    }
    lengths /= Vec2(grid.columns, grid.rows);
    return std::abs(lengths.x - lengths.y) > 1e-9 * lengths.x ? lengths.y > lengths.x : grid.columns > grid.rows;
}

/// Turns the axes by a right angle, which keeps the side that the normal is on.
PointGrid with_axes_swapped(const PointGrid& grid) {
    PointGrid turned{grid.columns, grid.rows, grid.closed_v, grid.closed_u};
    turned.points.reserve(grid.points.size());
    for (std::size_t j = 0; j < grid.columns; ++j) {
        for (std::size_t i = grid.rows; i-- > 0;) {
            turned.points.push_back(grid(i, j));
        }
    }
    return turned;
}

}  // namespace

std::vector<PointGrid> walk_grids(const Quads& quads) {
    std::vector<PointGrid> grids;
    std::vector<bool> taken(quads.face_count());
    for (std::uint32_t face = 0; face < quads.face_count(); ++face) {
        if (!taken[face]) {
            PointGrid grid = GridReader(quads, face, taken).read();
            grids.push_back(should_swap_axes(grid) ? with_axes_swapped(grid) : std::move(grid));
        }
    }
    return grids;
}

}  // namespace camber
