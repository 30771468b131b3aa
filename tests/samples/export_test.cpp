// What `camber mesh` promises of normals, sides and precision, and what `info` and `render` report.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/bs_model.hpp>
#include <camber/geometry/words.hpp>
#include <camber/io/read.hpp>
#include <camber/io/write.hpp>
#include <glm/trigonometric.hpp>

#include "gallery/cages.hpp"
#include "tests/support/cages.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/spline_files.hpp"

namespace camber::test {
namespace {

using testing::HasSubstr;

/// By both ways to weld.
std::array<Mesh, 2> meshes_of(const Scene& scene, const MeshOptions& options) {
    const Surface surface(compile(scene), scene.beta);
    const Layout layout = require(Layout::create(surface, {Level{8}}));
    return {weld(surface.set(), cpu::tessellate(surface, layout), options),
            collect(cpu::stream_mesh(surface, layout, {}, options))};
}

/// In degrees, between a triangle and the normals of its corners.
double largest_lean(const Mesh& mesh) {
    Worst worst;
    for (const Triangle& t : mesh.triangles) {
        const Vec3 face = glm::normalize(glm::cross(Vec3(mesh.positions[t[1]] - mesh.positions[t[0]]),
                                                    Vec3(mesh.positions[t[2]] - mesh.positions[t[0]])));
        std::ranges::for_each(
            t, [&](VertexIndex k) { worst.add(glm::degrees(glm::distance(face, Vec3(mesh.normals[k])))); });
    }
    return worst.value;
}

Scene sharp_cube() {
    Cage cube = samples::cube_cage();
    for (std::size_t k = 0; k < cube.mesh.corners.size(); ++k) {
        cube.set_sharpness(cube.mesh.corners[k], cube.mesh.face(k / 4)[(k + 1) % 4], infinite_sharpness);
    }
    return scene_of(cube);
}

TEST(Exports, EachSideOfACreaseHasItsOwnNormal) {
    // Its faces are flat, and 90 degrees apart. A corner has two more sides, and each other vertex of an edge one.
    for (const Mesh& mesh : meshes_of(sharp_cube(), {.crease_angle = 89})) {
        EXPECT_LT(largest_lean(mesh), 1e-3);
        EXPECT_EQ(mesh.copied.size(), 8 * 2 + 12 * 7);
        EXPECT_TRUE(std::ranges::equal(std::span(mesh.positions).last(mesh.copied.size()), mesh.copied, {}, {},
                                       [&](VertexIndex k) { return mesh.positions[k]; }));
    }
    for (const Mesh& mesh : meshes_of(sharp_cube(), {.crease_angle = 91})) {
        EXPECT_TRUE(is_solid(mesh));
        EXPECT_GT(largest_lean(mesh), 40);
    }
    // At an infinite beta its poles need repair.
    for (const Mesh& mesh : meshes_of(scene_of(ball(), {infinity, infinity}), {.crease_angle = 30})) {
        EXPECT_LT(largest_lean(mesh), 1e-2);
    }
}

TEST(Exports, AnObjSharesItsPositionsAcrossCreases) {
    const Shell shell;
    require(io::write_scene(shell / "cube.json", sharp_cube()));
    EXPECT_EQ(shell.must("camber mesh cube.json --level 8 -o m.obj && grep -c '^v ' m.obj && grep -c '^vn ' m.obj"),
              "386\n486\n");
    const Cage read = *cage_of(require(io::read_scene(shell / "m.obj")).scene.objects.at(0));
    Mesh mesh{{read.mesh.positions.begin(), read.mesh.positions.end()}};
    for (std::size_t k = 0; k < read.mesh.face_ends.size(); ++k) {
        mesh.triangles.push_back({read.mesh.face(k)[0], read.mesh.face(k)[1], read.mesh.face(k)[2]});
    }
    EXPECT_TRUE(is_solid(mesh));
    EXPECT_NEAR(volume(mesh), 8, 1e-5);
    EXPECT_EQ(shell.must("camber mesh cube.json --level 8 --crease-angle 180 -o m.obj && grep -c '^vn ' m.obj"),
              "386\n");
}

TEST(Exports, WhatIsNearlyClosedFacesOutwardAndASheetKeepsItsSide) {
    Nurbs inward = nurbs_sphere();
    std::ranges::for_each(inward.points, [](Vec4& p) { p.x = -p.x; });
    const std::string sphere = spline_files(inward)[".obj"];
    const auto part = [&](const char* range) {
        return require(io::parse_scene(std::string(sphere).replace(sphere.find("surf 0 3 0 2"), 12, range), "f")).scene;
    };
    const Scene bowl = part("surf 0 3 0 1");
    const Scene pot = part("surf 0 3 0 1.5");
    Scene with_lid = pot;
    merge(with_lid, part("surf 0 3 1.6 2"));
    for (const bool flip : {false, true}) {
        for (const auto& [scene, outward] : {std::pair(bowl, false), std::pair(pot, true), std::pair(with_lid, true)}) {
            for (const Mesh& mesh : meshes_of(scene, {.flip = flip})) {
                EXPECT_LT(largest_lean(mesh), 20);
                EXPECT_TRUE(std::ranges::equal(
                    mesh.positions, mesh.normals,
                    [out = outward != flip](Float3 p, Float3 n) { return (glm::dot(p, n) > 0) == out; }));
            }
        }
    }
}

TEST(Exports, StlWarnsOfWhatItsFloatsLose) {
    const Shell shell;
    // Floats there are 1/16 apart.
    shell.write("far.bpt", "1\n1 1\n1000000 0 0\n1000000 8 0\n1000008 0 0\n1000008 8 1\n");
    EXPECT_THAT(shell.run("camber mesh far.bpt --level 2 -o m.stl").err,
                testing::ContainsRegex("move by up to 0.031 .*\\.ply"));
    EXPECT_EQ(shell.run("camber mesh far.bpt -o m.ply && camber mesh gallery:ring -o m.stl").err, "");
}

TEST(Culling, EveryBackEndSkipsAPatchThatFacesAway) {
    const Shell shell;
    shell.write("up.bpt", "1\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 0\n");
    for (const char* backend : {"cpu", "compute", "tess"}) {
        for (const int height : {3, -3}) {
            shell.must(
                fmt::format("camber render up.bpt --backend {} --culling back --eye .5,.5,{} --target .5,.5,0 --up "
                            "0,1,0 --size 8x8 --background 000000 -o p.png",
                            backend, height));
            EXPECT_EQ(require(io::read_image(shell / "p.png")).at(4, 4).red > 0, height > 0) << backend;
        }
    }
}

TEST(Reports, TheMoveOfABsConversionIsThatAtTheBetaInUse) {
    Random random(173);
    const Scene scene = scene_of(bumpy_net(bicubic, random), {1, 1});
    const BsConversion conversion = require(convert_to_bs(scene, 1));
    const Surface before(compile(scene), scene.beta);
    const Surface after(compile(conversion.scene), scene.beta);
    Worst move;
    for (std::size_t k = 0; k < 4 * std::size_t{81}; ++k) {
        const Vec2 uv = Vec2(k / 36, k / 4 % 9) / 8.0;
        move.add(after.evaluate(static_cast<PatchId>(k % 4), uv).position,
                 before.evaluate(PatchId{}, (Vec2(k % 4 / 2, k % 2) + uv) / 2.0).position);
    }
    EXPECT_NEAR(conversion.largest_move, move.value, 1e-12);
}

TEST(Reports, NumbersReadWell) {
    EXPECT_EQ(counted(1, "patch"), "1 patch");
    EXPECT_EQ(counted(2, "patch"), "2 patches");
    EXPECT_EQ(counted(0, "vertex"), "0 vertices");
    EXPECT_EQ(rounded(146.2, 2), "146");
    EXPECT_EQ(rounded(99.7, 2), "100");
    EXPECT_EQ(rounded(0.5612, 2), "0.56");
    EXPECT_THAT(error_of(io::parse_scene("OFF 3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n5", "f")), HasSubstr("its 1 face"));
}

}  // namespace
}  // namespace camber::test
