#include <camber/geometry/surface.hpp>

#include <algorithm>

#include "tests/support/grids.hpp"
#include "tests/support/reference.hpp"

namespace camber::test {
namespace {

/// The textbook cubic spline in terms of its second derivatives, found by Gauss-Seidel iteration. It shares neither
/// its unknowns nor its solver with the library.
Vec3 textbook_spline(const Polygon& d, bool closed, std::size_t segment, double t) {
    const std::size_t n = d.size();
    Polygon moments(n, Vec3(0));
    for (int sweep = 0; sweep < 80; ++sweep) {
        for (std::size_t i = closed ? 0 : 1; i < (closed ? n : n - 1); ++i) {
            const std::size_t before = (i + n - 1) % n;
            const std::size_t after = (i + 1) % n;
            moments[i] = (6.0 * (d[before] - 2.0 * d[i] + d[after]) - moments[before] - moments[after]) / 4.0;
        }
    }
    const std::size_t next = (segment + 1) % n;
    const double s = 1 - t;
    return s * d[segment] + t * d[next] + ((s * s * s - s) * moments[segment] + (t * t * t - t) * moments[next]) / 6.0;
}

Vec3 textbook_surface(const PointGrid& grid, std::size_t cell, Vec2 uv) {
    Polygon column;
    for (std::size_t i = 0; i < grid.rows; ++i) {
        const Polygon row(&grid(i, 0), &grid(i, 0) + grid.columns);
        column.push_back(textbook_spline(row, grid.closed_v, cell % grid.cell_columns(), uv.y));
    }
    return textbook_spline(column, grid.closed_u, cell / grid.cell_columns(), uv.x);
}

Vec3 on_bilinear_mesh(const PointGrid& grid, PatchId cell, Vec2 uv) {
    const auto corner = [&](std::size_t a, std::size_t b) {
        return grid((index(cell) / grid.cell_columns() + a) % grid.rows,
                    (index(cell) % grid.cell_columns() + b) % grid.columns);
    };
    return glm::mix(glm::mix(corner(0, 0), corner(0, 1), uv.y), glm::mix(corner(1, 0), corner(1, 1), uv.y), uv.x);
}

Surface interpolate(const PointGrid& grid, Tension tension, Beta beta) {
    return {compile(scene_of(InterpolatedGrid{grid, tension})), beta};
}

/// The largest jumps across the seams.
struct Jumps {
    Worst first_derivatives;
    Worst second_derivatives;
    Worst normals;
    Worst curvatures;
};

/// Gaussian and mean, from the two fundamental forms.
Vec2 curvatures(const SurfacePoint& p) {
    const Vec3 first(glm::dot(p.su, p.su), glm::dot(p.su, p.sv), glm::dot(p.sv, p.sv));
    const Vec3 second(glm::dot(p.suu, p.normal), glm::dot(p.suv, p.normal), glm::dot(p.svv, p.normal));
    return Vec2(second.x * second.z - second.y * second.y,
                (first.x * second.z + first.z * second.x) / 2 - first.y * second.y) /
           (first.x * first.z - first.y * first.y);
}

Jumps jumps_of(const Surface& surface) {
    Jumps jumps;
    for (const Seam& seam : surface.set().seams()) {
        for (const double t : {0.0, 0.37, 1.0}) {
            const auto at = [&](PatchSide side) {
                const std::array<Vec2, 4> places{{{t, 0}, {1, t}, {t, 1}, {0, t}}};
                return surface.evaluate(side.patch, places[index(side.side)]);
            };
            const SurfacePoint a = at(seam.sides[0]);
            const SurfacePoint b = at(seam.sides[1]);
            jumps.first_derivatives.add(largest_gap(std::array{a.su, a.sv}, std::array{b.su, b.sv}));
            jumps.second_derivatives.add(largest_gap(std::array{a.suu, a.suv, a.svv}, std::array{b.suu, b.suv, b.svv}));
            jumps.normals.add(a.normal, b.normal);
            jumps.curvatures.add(glm::distance(curvatures(a), curvatures(b)) / (1 + glm::length(curvatures(a))));
        }
    }
    return jumps;
}

TEST(Interpolation, PassesThroughEveryPointInEveryModeAtEveryBeta) {
    std::vector<PointGrid> grids = assorted_grids();
    grids.push_back(globe(5, 6));
    Worst miss;
    for (const PointGrid& grid : grids) {
        for (const Tension tension : all_tensions) {
            for (const Beta beta : {Beta{0, 0}, {0.3, 3}, {100, 100}, {infinity, infinity}}) {
                const Surface surface = interpolate(grid, tension, beta);
                for (const PatchId id : surface.set().all()) {
                    for (const Vec2 corner : {Vec2(0, 0), Vec2(0, 1), Vec2(1, 0), Vec2(1, 1)}) {
                        miss.add(surface.evaluate(id, corner).position, on_bilinear_mesh(grid, id, corner));
                    }
                }
            }
        }
    }
    EXPECT_LT(miss.value, 1e-14);
}

TEST(Interpolation, IsTheTextbookSplineAtBetaZeroAndWheneverRefitted) {
    Random random(31);
    Worst error;
    for (const PointGrid& grid : assorted_grids()) {
        for (const Surface& surface : {interpolate(grid, Tension::fixed, {}), interpolate(grid, Tension::smooth, {}),
                                       interpolate(grid, Tension::refit, {2, infinity})}) {
            for (const PatchId id : surface.set().all()) {
                const Vec2 uv = random.uv();
                error.add(surface.evaluate(id, uv).position, textbook_surface(grid, index(id), uv));
            }
        }
    }
    EXPECT_LT(error.value, 1e-13);
}

TEST(Interpolation, RefitMovesTheNetToOneThatGivesTheSameShapeAtItsBeta) {
    const PointGrid grid = assorted_grids()[0];
    const Net net = require(interpolate(grid, Tension::refit, {2, 0.5}).control_net(PatchId{3}));
    EXPECT_LT(glm::distance(defined_point(net, {2, 0.5}, {0.3, 0.8}), textbook_surface(grid, 3, {0.3, 0.8})), 1e-12);
}

TEST(Interpolation, IsTheBilinearMeshAtInfinity) {
    Random random(32);
    Worst error;
    for (const PointGrid& grid : assorted_grids()) {
        const Surface fixed = interpolate(grid, Tension::fixed, {infinity, infinity});
        const Surface smooth = interpolate(grid, Tension::smooth, {infinity, infinity});
        for (const PatchId id : fixed.set().all()) {
            const Vec2 uv = random.uv();
            error.add(fixed.evaluate(id, uv).position, on_bilinear_mesh(grid, id, uv));
            // A C1 surface has to stop at each edge of the mesh, so it covers the faces at another speed.
            error.add(smooth.evaluate(id, uv).position, on_bilinear_mesh(grid, id, uv * uv * (3.0 - 2.0 * uv)));
        }
    }
    EXPECT_LT(error.value, 1e-14);
}

TEST(Interpolation, EachModeKeepsTheContinuityThatItPromisesAndNoMore) {
    const std::vector<PointGrid> grids = assorted_grids();
    for (const PointGrid& grid : std::span(grids).first(3)) {
        EXPECT_LT(jumps_of(interpolate(grid, Tension::fixed, {})).second_derivatives.value, 1e-12);
        EXPECT_LT(jumps_of(interpolate(grid, Tension::refit, {3, 0.5})).second_derivatives.value, 1e-12);
        EXPECT_GT(jumps_of(interpolate(grid, Tension::fixed, {0.7, 0.7})).normals.value, 0.1);
        for (const Beta beta : {Beta{0.2, 0.2}, {3, 0.5}, {100, 100}}) {
            const Jumps smooth = jumps_of(interpolate(grid, Tension::smooth, beta));
            EXPECT_LT(smooth.first_derivatives.value, 1e-12);
            EXPECT_LT(smooth.normals.value, 1e-10);
            EXPECT_LT(smooth.curvatures.value, 1e-7);
            EXPECT_GT(smooth.second_derivatives.value, 0.1);
        }
    }
}

TEST(Interpolation, AGlobeHasNoSpikeOrDentAtItsPoles) {
    const Surface surface = interpolate(globe(9, 16), Tension::fixed, {});
    Worst radius;
    Worst tilt;
    for (const PatchId id : surface.set().all()) {
        for (const double u : {0.0, 0.01, 0.4, 0.99, 1.0}) {
            const SurfacePoint point = surface.evaluate(id, {u, 0.4});
            radius.add(std::abs(glm::length(point.position) - 1));
            tilt.add(point.normal, point.position);
        }
    }
    EXPECT_LT(radius.value, 2e-4);
    EXPECT_LT(tilt.value, 2e-3);
}

TEST(Interpolation, AnUnevenPoleStillHasOneTangentPlane) {
    Random random(33);
    PointGrid grid = globe(6, 7);
    for (Vec3& point : std::span(grid.points).subspan(7, 28)) {
        point += 0.08 * random.point();
    }
    const Surface surface = interpolate(grid, Tension::smooth, {0.4, 0.1});
    Worst spread;
    for (const PatchId id : PatchRange{0, 7}) {
        spread.add(surface.evaluate(id, {0, 0.6}).normal, surface.evaluate(PatchId{0}, {0, 0}).normal);
    }
    EXPECT_LT(spread.value, 1e-12);
}

TEST(Interpolation, CurvesAreTextbookSplinesAndStayCurvatureContinuousWithABetaForEachSegment) {
    Random random(34);
    Polygon points(6);
    std::ranges::generate(points, [&] { return random.point(); });
    for (const bool closed : {false, true}) {
        InterpolatedCurve curve{points, closed};
        const Surface plain(compile(scene_of(curve)), {});
        curve.tension = Tension::smooth;
        for (std::size_t k = 0; k < plain.set().curves().count; ++k) {
            curve.segment_betas.emplace_back(random.between(0, 2));
        }
        const Surface tense(compile(scene_of(curve)), {});
        const auto bend = [&](std::size_t segment, double t) {
            const Polygon bezier = tense.bezier_polygon(static_cast<PatchId>(segment % points.size()));
            return std::array{curve_derivative(bezier, 0, t),
                              glm::cross(curve_derivative(bezier, 0, t), curve_derivative(bezier, 0, t, 2))};
        };
        Worst error;
        for (const PatchId id : plain.set().curves()) {
            error.add(defined_point(plain.bezier_polygon(id), 0, 0.3), textbook_spline(points, closed, index(id), 0.3));
            error.add(closed || index(id) < 4 ? largest_gap(bend(index(id), 1), bend(index(id) + 1, 0)) : 0);
        }
        EXPECT_LT(error.value, 1e-13);
        EXPECT_GT(largest_gap(plain.bezier_polygon(PatchId{1}), tense.bezier_polygon(PatchId{1})), 0.01);
    }
}

TEST(Interpolation, AFixedCurveTakesEachSegmentsOwnBeta) {
    const Polygon points{{0, 0, 0}, {1, 1, 0}, {2, 0, 0}};
    const Surface surface(compile(scene_of(InterpolatedCurve{.points = points, .segment_betas = {infinity, {}}})), {});
    EXPECT_LT(glm::distance(defined_point(surface.bezier_polygon(PatchId{0}), 0, 0.3), Vec3(0.3, 0.3, 0)), 1e-15);
    EXPECT_LT(glm::distance(defined_point(surface.bezier_polygon(PatchId{1}), 0, 0.3),
                            textbook_spline(points, false, 1, 0.3)),
              1e-15);
}

}  // namespace
}  // namespace camber::test
