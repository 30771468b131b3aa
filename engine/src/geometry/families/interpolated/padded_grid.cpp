#include "geometry/internal/padded_grid.hpp"

#include <algorithm>
#include "geometry/families/interpolated/slopes.hpp"

namespace camber {
namespace {

constexpr std::size_t padding = PaddedShape::reach;

/// Continues a line of `cells` intervals that starts at place `padding`. A closed line repeats. An open one is mirrored
/// by `reflect(end, k)`, which makes element k's image in the end. On a short line, images are mirrored in turn.
template <class Elements, class Reflect>
void extend(Elements& line, std::size_t cells, bool closed, const Reflect& reflect) {
    const std::size_t last = padding + cells;
    if (closed) {
        line[last] = line[padding];
    }
    for (std::size_t k = 1; k <= padding; ++k) {
        line[padding - k] = closed ? line[last - k] : reflect(padding, padding + k);
        line[last + k] = closed ? line[padding + k] : reflect(last, last - k);
    }
}

std::vector<Polygon> extended_rows(const PointGrid& grid) {
    std::vector<Polygon> rows(grid.cell_rows() + 1 + 2 * padding);
    for (std::size_t i = 0; i < grid.rows; ++i) {
        const std::span row = std::span(grid.points).subspan(i * grid.columns, grid.columns);
        rows[padding + i].assign(row.begin(), row.end());
    }
    // A natural end is odd about its point. At a pole only the first harmonic is odd, and the others even.
    extend(rows, grid.cell_rows(), grid.closed_u, [&](std::size_t end, std::size_t k) {
        const bool pole = is_pole(grid, end - padding);
        Polygon image = pole ? first_harmonic(rows[k]) : rows[end];
        for (std::size_t j = 0; j < image.size(); ++j) {
            image[j] = pole ? rows[k][j] - 2.0 * image[j] : 2.0 * image[j] - rows[k][j];
        }
        return image;
    });
    return rows;
}

}  // namespace

std::vector<Float3> pad(const PointGrid& grid, const Placement& placement) {
    const PaddedShape shape(grid);
    std::vector<Float3> padded;
    padded.reserve(shape.size());
    Polygon line(shape.width());
    for (const Polygon& row : extended_rows(grid)) {
        std::ranges::copy(row, &line[shape.side_margin()]);
        if (shape.side_margin() > 0) {
            extend(line, grid.cell_columns(), grid.closed_v,
                   [&](std::size_t end, std::size_t k) { return 2.0 * line[end] - line[k]; });
        }
        for (const Vec3& point : line) {
            padded.push_back(placement.to_local(point));
        }
    }
    return padded;
}

}  // namespace camber
