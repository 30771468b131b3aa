// A grid with smooth tension as shaders/nets/smooth_grid.glsl reads it.
#pragma once

#include <camber/geometry/patch_set.hpp>
#include <map>

namespace camber {

struct PaddedShape {
    /// How many lines are added on each side, for the filter of smooth_slopes.comp.
    static constexpr std::size_t reach = 13;

    explicit PaddedShape(const PointGrid& grid) : rows(grid.cell_rows() + 1), columns(grid.cell_columns() + 1) {}

    [[nodiscard]] std::size_t side_margin() const { return columns > 1 ? reach : 0; }
    [[nodiscard]] std::size_t width() const { return columns + 2 * side_margin(); }
    [[nodiscard]] std::size_t size() const { return (rows + 2 * reach) * width(); }
    friend bool operator==(PaddedShape, PaddedShape) = default;

    std::size_t rows;  ///< Without the padding. A closed direction repeats its first line.
    std::size_t columns;
};

/// The points, continued past each end in the way that makes the spline's equations the same everywhere.
[[nodiscard]] std::vector<Float3> pad(const PointGrid& grid, const Placement& placement);

/// A weighted sum of numbered points.
using Mixture = std::map<std::size_t, double>;

inline void add_to(Mixture& sum, const Mixture& more, double factor) {
    for (const auto& [point, weight] : more) {
        sum[point] += factor * weight;
    }
}

/// The same, as mixtures of the grid's points.
[[nodiscard]] std::vector<Mixture> pad_mixtures(const PointGrid& grid);

}  // namespace camber
