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

Vec3 combined(double a, const Vec3& p, double b, const Vec3& q) {
    return a * p + b * q;
}

Mixture combined(double a, const Mixture& p, double b, const Mixture& q) {
    Mixture sum;
    add_to(sum, p, a);
    add_to(sum, q, b);
    return sum;
}

Polygon harmonic_of(const Polygon& ring) {
    return first_harmonic(ring);
}

/// Each point of the ring has the same effect, turned with it.
std::vector<Mixture> harmonic_of(const std::vector<Mixture>& ring) {
    Polygon pulse(ring.size(), Vec3(0));
    pulse[0].x = 1;
    const Polygon effect = first_harmonic(pulse);
    std::vector<Mixture> harmonic(ring.size());
    for (std::size_t j = 0; j < ring.size(); ++j) {
        for (std::size_t k = 0; k < ring.size(); ++k) {
            add_to(harmonic[(j + k) % ring.size()], ring[k], effect[j].x);
        }
    }
    return harmonic;
}

template <class Point>
std::vector<std::vector<Point>> extended_rows(const PointGrid& grid, std::span<const Point> points) {
    std::vector<std::vector<Point>> rows(grid.cell_rows() + 1 + 2 * padding);
    for (std::size_t i = 0; i < grid.rows; ++i) {
        const std::span row = points.subspan(i * grid.columns, grid.columns);
        rows[padding + i].assign(row.begin(), row.end());
    }
    // A natural end is odd about its point. At a pole only the first harmonic is odd, and the others even.
    extend(rows, grid.cell_rows(), grid.closed_u, [&](std::size_t end, std::size_t k) {
        const bool pole = is_pole(grid, end - padding);
        std::vector<Point> image = pole ? harmonic_of(rows[k]) : rows[end];
        for (std::size_t j = 0; j < image.size(); ++j) {
            image[j] = combined(pole ? 1 : -1, rows[k][j], pole ? -2 : 2, image[j]);
        }
        return image;
    });
    return rows;
}

template <class Point>
std::vector<Point> padded_points(const PointGrid& grid, std::span<const Point> points) {
    const PaddedShape shape(grid);
    std::vector<Point> padded;
    padded.reserve(shape.size());
    std::vector<Point> line(shape.width());
    for (const std::vector<Point>& row : extended_rows(grid, points)) {
        std::ranges::copy(row, &line[shape.side_margin()]);
        if (shape.side_margin() > 0) {
            extend(line, grid.cell_columns(), grid.closed_v,
                   [&](std::size_t end, std::size_t k) { return combined(2, line[end], -1, line[k]); });
        }
        padded.insert(padded.end(), line.begin(), line.end());
    }
    return padded;
}

}  // namespace

std::vector<Float3> pad(const PointGrid& grid, const Placement& placement) {
    std::vector<Float3> padded;
    std::ranges::transform(padded_points<Vec3>(grid, grid.points), std::back_inserter(padded),
                           [&](const Vec3& point) { return placement.to_local(point); });
    return padded;
}

std::vector<Mixture> pad_mixtures(const PointGrid& grid) {
    std::vector<Mixture> points;
    while (points.size() < grid.points.size()) {
        points.push_back({{points.size(), 1}});
    }
    return padded_points<Mixture>(grid, points);
}

}  // namespace camber
