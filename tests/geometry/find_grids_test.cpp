#include <gmock/gmock.h>

#include <algorithm>
#include <camber/geometry/surface.hpp>
#include <camber/io/read.hpp>
#include <glm/gtc/quaternion.hpp>

#include "gallery/shapes.hpp"
#include "tests/support/grids.hpp"

namespace camber::test {
namespace {

using samples::quad_mesh;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using Index = PolygonMesh::Index;

std::tuple<std::size_t, std::size_t, bool, bool> shape_of(const PointGrid& grid) {
    return {grid.rows, grid.columns, grid.closed_u, grid.closed_v};
}

void append(PolygonMesh& mesh, const PolygonMesh& more) {
    for (const Index end : more.face_ends) {
        mesh.face_ends.push_back(end + static_cast<Index>(mesh.corners.size()));
    }
    for (const Index corner : more.corners) {
        mesh.corners.push_back(corner + static_cast<Index>(mesh.positions.size()));
    }
    mesh.positions.insert(mesh.positions.end(), more.positions.begin(), more.positions.end());
}

PolygonMesh as_loose_faces(PolygonMesh mesh) {
    const std::vector<Vec3> shared = std::exchange(mesh.positions, {});
    for (Index& corner : mesh.corners) {
        mesh.positions.push_back(shared[corner]);
        corner = static_cast<Index>(mesh.positions.size() - 1);
    }
    return mesh;
}

/// Points of the surface at unequal betas, at places that every relabelling of a patch's corners permutes.
Polygon fingerprint(const PolygonMesh& mesh) {
    Polygon points;
    for (const PointGrid& grid : require(find_grids(mesh))) {
        const Surface surface(compile(scene_of(InterpolatedGrid{grid, Tension::smooth})), {0.1, 0.6});
        for (const PatchId id : surface.set().all()) {
            points.push_back(surface.evaluate(id, Vec2(0.5)).position);
        }
    }
    return points;
}

double hausdorff(const Polygon& a, const Polygon& b) {
    Worst distance{a.size() == b.size() ? 0.0 : 1.0};
    for (const Vec3& p : a) {
        distance.add(p, std::ranges::min(b, {}, [&](const Vec3& q) { return glm::distance(p, q); }));
    }
    return distance.value;
}

TEST(FindGrids, RotatingRenumberingOrUnweldingDoesNotChangeTheSurface) {
    Random random(40);
    std::vector<PointGrid> grids = assorted_grids();
    grids.push_back(globe(6, 7));
    const auto rotation = glm::angleAxis(1.0, glm::normalize(Vec3(1, 2, 3)));
    for (const PointGrid& grid : grids) {
        const Polygon expected = fingerprint(quad_mesh(grid));
        EXPECT_EQ(expected.size(), grid.cell_rows() * grid.cell_columns());
        EXPECT_LT(hausdorff(fingerprint(as_loose_faces(shuffled(quad_mesh(grid), random))), expected), 1e-12);
        PolygonMesh turned = shuffled(quad_mesh(grid), random);
        std::ranges::for_each(turned.positions, [&](Vec3& p) { p = rotation * p; });
        Polygon back = fingerprint(turned);
        std::ranges::for_each(back, [&](Vec3& p) { p = glm::conjugate(rotation) * p; });
        EXPECT_LT(hausdorff(back, expected), 1e-12);
    }
}

TEST(FindGrids, AGridComesBackAsItWasAndFacingTheSameWay) {
    for (const PointGrid& grid : {assorted_grids()[0], assorted_grids()[1]}) {
        EXPECT_EQ(require(find_grids(quad_mesh(grid))), std::vector{grid});
    }
    const auto outwardness = [](const PointGrid& grid) {
        const SurfacePoint point =
            Surface(compile(scene_of(InterpolatedGrid{grid})), {}).evaluate(PatchId{15}, Vec2(0.5));
        return glm::dot(point.position, point.normal);
    };
    EXPECT_NEAR(outwardness(require(find_grids(quad_mesh(globe(6, 7)))).at(0)), outwardness(globe(6, 7)), 1e-9);
}

TEST(FindGrids, ASeamOfRepeatedVerticesIsClosedButPiecesThatTouchStayApart) {
    const PointGrid torus = assorted_grids()[0];
    const auto part = [&](std::size_t first_row, std::size_t rows, std::size_t columns) {
        PointGrid piece{rows, columns};
        for (std::size_t k = 0; k < rows * columns; ++k) {
            piece.points.push_back(torus((first_row + k / columns) % torus.rows, k % columns % torus.columns));
        }
        return quad_mesh(piece);
    };
    EXPECT_EQ(require(find_grids(part(0, 8, 6))), std::vector{torus});

    PolygonMesh halves = part(0, 4, 6);
    append(halves, part(3, 5, 6));
    EXPECT_EQ(require(find_grids(halves)), std::vector{torus});

    PolygonMesh sheets = part(0, 3, 3);
    append(sheets, part(2, 3, 3));
    append(sheets, quad_mesh(globe(4, 5)));
    EXPECT_EQ(require(find_grids(sheets)).size(), 3U);
}

TEST(FindGrids, WhatIsNoGridIsRefusedWithAWitness) {
    const auto complaint = [](const PolygonMesh& mesh) { return error_of(find_grids(mesh)); };
    const auto accepted = HasSubstr("Only regular grids of quads");
    PolygonMesh cube{.corners = {0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5},
                     .face_ends = {4, 8, 12, 16, 20, 24}};
    for (unsigned k = 0; k < 8; ++k) {
        cube.positions.emplace_back(k & 1U, k >> 1U & 1U, k >> 2U);
    }
    for (const PolygonMesh& mesh : {cube, as_loose_faces(cube)}) {
        EXPECT_THAT(complaint(mesh),
                    AllOf(HasSubstr("vertex 0 at (0, 0, 0) is inside the mesh and has 3 faces"), accepted));
    }
    EXPECT_THAT(complaint({cube.positions, {0, 1, 3, 2, 0, 1, 5, 4, 0, 1, 7, 6}, {4, 8, 12}}),
                AllOf(ContainsRegex("edge from vertex 0 .* to vertex 1 .* more than two faces"), accepted));
    EXPECT_THAT(complaint({cube.positions, {0, 1, 3, 0, 3, 2}, {3, 6}}), HasSubstr("face 0 is a triangle"));
    EXPECT_THAT(complaint({cube.positions, {0, 1, 3, 7, 4}, {5}}), HasSubstr("face 0 has 5 corners"));
    EXPECT_THAT(complaint({cube.positions, {0, 1, 3, 8}, {4}}), HasSubstr("do not fit"));

    // Closing a strip with its columns reversed makes it one-sided; closing a tube one column on twists it.
    for (const PointGrid& grid : {PointGrid{6, 2}, PointGrid{6, 5}, PointGrid{6, 5, false, true}}) {
        PolygonMesh mesh =
            quad_mesh({grid.rows, grid.columns, false, grid.closed_v, samples::elliptic_torus(6, grid.columns).points});
        const auto columns = static_cast<Index>(grid.columns);
        for (Index& corner : mesh.corners) {
            if (corner >= 5 * columns) {
                corner = grid.closed_v ? (corner + 1) % columns : columns - 1 - corner % columns;
            }
        }
        EXPECT_THAT(complaint(mesh), AllOf(ContainsRegex("face [0-9]+: it is one-sided, twisted"), accepted));
    }
}

TEST(FindGrids, AMeshWithAFaceMissingIsNeverTakenForAGrid) {
    for (const PointGrid& grid : {assorted_grids()[0], assorted_grids()[1], assorted_grids()[2], globe(5, 6)}) {
        const PolygonMesh whole = quad_mesh(grid);
        for (std::size_t face = 0; face < whole.face_ends.size(); ++face) {
            PolygonMesh mesh = whole;
            const auto first = mesh.corners.begin() + static_cast<std::ptrdiff_t>(4 * face);
            mesh.corners.erase(first, first + 4);
            mesh.face_ends.pop_back();
            EXPECT_FALSE(find_grids(mesh)) << face;
        }
    }
}

TEST(FindGrids, RealMeshesAreWhatTheirAuthorsMade) {
    CAMBER_NEEDS_DATA();
    const auto grid = [](const char* name) {
        return std::get<InterpolatedGrid>(read_data(name).objects.at(0).shape).grid;
    };
    EXPECT_EQ(shape_of(grid("meshes/torus_unwelded.ply")), std::tuple(48, 12, true, true));
    EXPECT_EQ(shape_of(grid("meshes/torus_blender.obj")), std::tuple(12, 6, true, true));
    EXPECT_EQ(shape_of(grid("meshes/tube_open.obj")), std::tuple(3, 12, false, true));
    EXPECT_EQ(shape_of(grid("meshes/grid_open_crlf.off")), std::tuple(21, 21, false, false));
    EXPECT_EQ(shape_of(grid("meshes/uvsphere_blender.obj")), std::tuple(17, 32, false, true));
    for (const char* name : {"meshes/cube_blender.obj", "meshes/suzanne.obj", "meshes/moebius.obj"}) {
        EXPECT_THAT(error_of(find_grids(cage_of(read_data(name).objects.at(0))->mesh)),
                    ContainsRegex("(vertex|face) [0-9]+.*Only regular grids"));
    }
}

TEST(FindGrids, BlendersSphereIsRoundAtItsPoles) {
    CAMBER_NEEDS_DATA();
    const Surface surface(compile(read_data("meshes/uvsphere_blender.obj")), {});
    Worst error;
    for (const PatchId id : surface.set().all()) {
        for (const double u : {0.0, 0.1, 0.5, 0.9, 1.0}) {
            const SurfacePoint point = surface.evaluate(id, {u, 0.3});
            error.add(point.normal, point.position);
        }
    }
    EXPECT_LT(error.value, 3e-4);
}

}  // namespace
}  // namespace camber::test
