// Interpolated grids and curves as parts of a scene.
#include "geometry/families/interpolated/slopes.hpp"
#include "geometry/internal/families.hpp"
#include "geometry/patch_set/patch_writer.hpp"
#include "geometry/scene/check_part.hpp"

namespace camber {
namespace {

void check_count(std::size_t count, bool closed, const char* what) {
    if (count < (closed ? 3U : 2U)) {
        fail("it has {} {}; it needs 2, or 3 to be closed", count, what);
    }
}

void check_interpolated_curve(const InterpolatedCurve& curve) {
    check_count(curve.points.size(), curve.closed, "points");
    check_part(curve.points, {}, [] { return "it"; });
    const std::size_t segments = curve.points.size() - (curve.closed ? 0 : 1);
    if (!curve.segment_betas.empty() && curve.segment_betas.size() != segments) {
        fail("it has {} for {}", counted(curve.segment_betas.size(), "beta"), counted(segments, "segment"));
    }
    for (std::size_t k = 0; k < curve.segment_betas.size(); ++k) {
        check_part({}, Beta{curve.segment_betas[k].value_or(0), 0}, named("segment", k));
        if (curve.tension == Tension::smooth &&
            curve.segment_betas[k].has_value() != curve.segment_betas[0].has_value()) {
            fail("only one of segments 0 and {} has a beta of its own, but smooth tension needs all or none", k);
        }
    }
}

void check_interpolated_grid(const InterpolatedGrid& shape) {
    const PointGrid& grid = shape.grid;
    check_count(grid.rows, grid.closed_u, "rows");
    check_count(grid.columns, grid.closed_v, "columns");
    if (grid.points.size() / grid.rows != grid.columns || grid.points.size() % grid.rows != 0) {
        fail("it has {} for {} rows and {} columns", counted(grid.points.size(), "point"), grid.rows, grid.columns);
    }
    check_part(grid.points, {}, [] { return "it"; });
    const std::size_t patches = grid.cell_rows() * grid.cell_columns();
    if (!shape.patch_betas.empty() && shape.patch_betas.size() != patches) {
        fail("it has {} for {}", counted(shape.patch_betas.size(), "beta"), counted(patches, "patch"));
    }
    for (std::size_t k = 0; k < shape.patch_betas.size(); ++k) {
        check_part({}, shape.patch_betas[k], named("patch", k));
        if (shape.patch_betas[k] && shape.tension == Tension::smooth) {
            fail("patch {} has a beta of its own, but smooth tension needs one beta for each direction", k);
        }
    }
}

void write_cells(PatchWriter& writer, const PointGrid& grid, const Slopes& slopes, Tension tension,
                 std::span<const std::optional<Beta>> betas) {
    const Degrees degrees = cell_degrees(grid);
    writer.reserve(cell_count(grid), degrees);
    std::array<Vec3, bicubic.point_count()> storage{};
    const std::span net = std::span(storage).first(degrees.point_count());
    for (std::size_t cell = 0; cell < cell_count(grid); ++cell) {
        write_cell(grid, slopes, cell, net);
        writer.add({degrees, net}, betas.empty() ? std::nullopt : betas[cell], Family::tensor, tension);
    }
    if (tension == Tension::smooth) {
        writer.smooth_grid = grid;
    }
}

void write_interpolated_grid(const InterpolatedGrid& shape, PatchWriter& writer) {
    write_cells(writer, shape.grid, solve_slopes(shape.grid, Beta{}), shape.tension, shape.patch_betas);
}

void write_interpolated_curve(const InterpolatedCurve& curve, PatchWriter& writer) {
    const PointGrid column{.rows = curve.points.size(), .columns = 1, .closed_u = curve.closed, .points = curve.points};
    std::vector<std::optional<Beta>> betas;
    std::vector<double> tensions;
    for (const std::optional<double>& beta : curve.segment_betas) {
        betas.push_back(along_u(beta));
        tensions.push_back(beta.value_or(0));
    }
    if (curve.tension == Tension::smooth && !betas.empty() && betas.front()) {
        // Nothing here follows the shared beta, so it is solved now, once.
        std::ranges::fill(betas, Beta{});
        write_cells(writer, column, solve_slopes(column, tensions, 0), Tension::fixed, betas);
        return;
    }
    write_cells(writer, column, solve_slopes(column, Beta{}), curve.tension, betas);
}

template <class Value>
std::optional<Value> entry(const std::vector<std::optional<Value>>& betas, std::size_t k) {
    return betas.empty() ? std::nullopt : betas[k];
}

void set_cell_beta(InterpolatedGrid& shape, std::size_t cell, std::optional<Beta> beta) {
    shape.patch_betas.resize(cell_count(shape.grid));
    shape.patch_betas[cell] = beta;
}

void set_segment_beta(InterpolatedCurve& curve, std::size_t segment, std::optional<Beta> beta) {
    const std::optional<double> u = beta ? std::optional(beta->u) : std::nullopt;
    auto& betas = curve.segment_betas;
    betas.resize(curve.points.size() - (curve.closed ? 0 : 1));
    if (curve.tension == Tension::smooth && betas[segment].has_value() != u.has_value()) {
        std::ranges::fill(betas, u);
    }
    betas[segment] = u;
}

}  // namespace

FamilyRules<InterpolatedGrid> rules_of(const InterpolatedGrid& /*shape*/) {
    const auto all_points = [](auto& shape, const auto& visit) { visit(shape.grid.points); };
    return {.check = check_interpolated_grid,
            .write_patches = write_interpolated_grid,
            .read_points = all_points,
            .change_points = all_points,
            .own_beta = [](const InterpolatedGrid& shape, std::size_t k) { return entry(shape.patch_betas, k); },
            .set_own_beta = set_cell_beta};
}

FamilyRules<InterpolatedCurve> rules_of(const InterpolatedCurve& /*shape*/) {
    const auto all_points = [](auto& shape, const auto& visit) { visit(shape.points); };
    return {.check = check_interpolated_curve,
            .write_patches = write_interpolated_curve,
            .read_points = all_points,
            .change_points = all_points,
            .own_beta = [](const InterpolatedCurve& shape,
                           std::size_t k) { return along_u(entry(shape.segment_betas, k)); },
            .set_own_beta = set_segment_beta};
}

}  // namespace camber
