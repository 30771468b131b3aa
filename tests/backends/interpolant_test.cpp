#include <algorithm>

#include <camber/geometry/surface.hpp>

#include "gallery/shapes.hpp"
#include "rendering/model_renderer.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/grids.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"

namespace camber::test {
namespace {

using Interpolants = EachBackend;

TEST_P(Interpolants, AgreeWithTheEvaluatorInEveryMode) {
    std::vector<PointGrid> grids = assorted_grids();
    grids.insert(grids.end(), {globe(3, 5), globe(20, 7), samples::elliptic_torus(40, 4)});
    grids[6].points[7].z += 0.2;
    Scene scene;
    for (const Tension tension : all_tensions) {
        for (PointGrid grid : grids) {
            std::ranges::for_each(grid.points,
                                  [&](Vec3& p) { p.z += 0.01 * static_cast<double>(scene.objects.size()); });
            scene.objects.push_back({"grid", InterpolatedGrid{grid, tension}});
        }
    }
    scene.objects[grids.size()].beta = Beta{1, 0.1};
    for (const Beta beta : {Beta{0, 0}, {0.3, 2}, {infinity, infinity}}) {
        scene.beta = beta;
        // Small buffers, so that grids span several.
        const MeshError error =
            error_of_mesh(scene, tessellate(scene, GetParam(), {Level{3}}, {.max_buffer_size = 20000}));
        EXPECT_LT(error.position, 1e-6) << beta.u;
        EXPECT_LT(error.normal, 3e-3) << beta.u;
    }
}

TEST_P(Interpolants, ClosedOnesAreWatertight) {
    for (const Tension tension : all_tensions) {
        for (const PointGrid& grid : {assorted_grids()[0], globe(6, 7)}) {
            const Scene scene = scene_of(InterpolatedGrid{grid, tension}, {0.4, 1.3});
            const PatchMesh mesh = mesh_of(scene, 6);
            EXPECT_TRUE(is_watertight(mesh));
            EXPECT_TRUE(is_solid(weld(compile(scene), mesh)));
        }
    }
}

TEST_P(Interpolants, HalvesInDifferentModesAndAtDifferentBetasStayJoined) {
    const PointGrid whole = globe(7, 6);
    const auto half = [&](std::size_t first_row) {
        return PointGrid{4, 6, false, true, {&whole(first_row, 0), &whole(first_row, 0) + 24}};
    };
    for (const Tension other : all_tensions) {
        Scene scene = scene_of(InterpolatedGrid{half(0), Tension::smooth}, {0.4, 0.7});
        scene.objects.push_back({.name = "south", .shape = InterpolatedGrid{half(3), other}, .beta = Beta{2, 3}});
        if (other != Tension::smooth) {
            set_piece_beta(scene.objects[1], 2, Beta{infinity, 9});
        }
        const PatchMesh mesh = mesh_of(scene, 5);
        EXPECT_TRUE(is_watertight(mesh));
        EXPECT_LT(error_of_mesh(scene, mesh).position, 1e-6);
    }
}

TEST_P(Interpolants, RealClosedMeshesGiveSolids) {
    CAMBER_NEEDS_DATA();
    for (const char* name : {"meshes/torus_blender.obj", "meshes/torus_unwelded.ply", "meshes/uvsphere_blender.obj"}) {
        Scene scene = read_data(name);
        scene.beta = {0.5, 0.5};
        for (const Tension tension : all_tensions) {
            set_tension(scene, tension);
            EXPECT_TRUE(is_solid(weld(compile(scene), mesh_of(scene, 3)))) << name;
        }
    }
}

CAMBER_FOR_EACH_BACKEND(Interpolants);

using CurvePictures = GpuTest;

TEST_F(CurvePictures, ACurveIsDrawnWhereItLiesInEveryMode) {
    const Polygon points{{0, 0, 0}, {1, 3, 0}, {3, 2, 0}, {4, 3, 0}, {5, 0, 0}, {2, -1, 0}};
    std::vector<Shape> shapes{Curves{{{points}}}, InterpolatedCurve{points, false, Tension::smooth}};
    for (const Tension tension : all_tensions) {
        shapes.emplace_back(InterpolatedCurve{points, true, tension});
    }
    for (const Shape& shape : shapes) {
        Scene scene = scene_of(shape, {0.3, 0});
        scene.objects[0].color = {0, 1, 0};
        scene.camera = {{2.5, 1, 14}, {2.5, 1, 0}, {0, 1, 0}};
        const Image picture = render(scene, {.style = {.line_width = 2}}, {600, 600});
        const Surface surface(compile(scene), scene.beta);
        const Mat4 project = projection_matrix(*scene.camera, surface.set().bounds(), 1) * view_matrix(*scene.camera);
        for (const PatchId id : surface.set().curves()) {
            const Vec4 clip = project * Vec4(defined_point(surface.bezier_polygon(id), 0, 0.5), 1);
            const glm::vec<2, std::size_t> pixel(300.0 * (Vec2(clip) / clip.w + 1.0));
            EXPECT_EQ(picture.at(pixel.x, pixel.y), (Pixel{0, 255, 0})) << index(id);
        }
        EXPECT_LT(share_other_than(picture, magenta), 0.06);
    }
}

TEST_F(CurvePictures, TheRefittedNetIsDrawnWhereTheInverseMatrixPutsIt) {
    Scene refit = scene_of(InterpolatedGrid{assorted_grids()[2], Tension::refit}, {0.3, 0.6});
    refit.camera = samples::starting_camera(refit, compile(refit), 1);
    const Surface surface(compile(refit), refit.beta);
    Patches moved;
    for (const PatchId id : surface.set().all()) {
        moved.patches.push_back({require(surface.control_net(id))});
    }
    Scene plain = refit;
    plain.objects[0].shape = moved;
    const vulkan::Request request{.style = {.control_net = true}};
    EXPECT_LT(share_that_differs(render(refit, request), render(plain, request), 40), 0.002);
}

}  // namespace
}  // namespace camber::test
