// The expected meshes are those of weld(), which finds twins by position and knows nothing of seams or patterns.
#include <algorithm>
#include <camber/cpu/tessellate.hpp>
#include <camber/io/write.hpp>

#include "gallery/shapes.hpp"
#include "rendering/parallel_mesh.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/ribbons.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/splitting.hpp"

namespace camber::test {
namespace {

using Coordinates = std::array<float, 3>;

/// Each triangle by its corners, from the least one on.
std::vector<std::array<Coordinates, 3>> faces_of(const Mesh& mesh) {
    std::vector<std::array<Coordinates, 3>> faces;
    for (const Triangle& triangle : mesh.triangles) {
        auto& face = faces.emplace_back();
        std::ranges::transform(triangle, face.begin(),
                               [&](VertexIndex k) { return std::bit_cast<Coordinates>(mesh.positions[k]); });
        std::ranges::rotate(face, std::ranges::min_element(face));
    }
    std::ranges::sort(faces);
    return faces;
}

std::vector<Vec3> normals_by_position(const Mesh& mesh) {
    std::vector<std::pair<Coordinates, Coordinates>> vertices;
    vertices.reserve(mesh.positions.size());
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        vertices.emplace_back(std::bit_cast<Coordinates>(mesh.positions[k]),
                              std::bit_cast<Coordinates>(mesh.normals[k]));
    }
    std::ranges::sort(vertices);
    std::vector<Vec3> normals(vertices.size());
    std::ranges::transform(vertices, normals.begin(),
                           [](const auto& vertex) { return Vec3(std::bit_cast<Float3>(vertex.second)); });
    return normals;
}

Mesh expect_as_welded(const Scene& scene, const Sampling& sampling) {
    const Surface surface(compile(scene), scene.beta);
    const Layout layout = require(Layout::create(surface, sampling));
    const Mesh welded = weld(surface.set(), cpu::tessellate(surface, layout));
    Mesh streamed = collect(cpu::stream_mesh(surface, layout, samples::on_all_cores), samples::on_all_cores);
    EXPECT_TRUE(faces_of(streamed) == faces_of(welded))
        << streamed.triangles.size() << " and " << welded.triangles.size();
    EXPECT_LT(largest_gap(normals_by_position(streamed), normals_by_position(welded)), 1e-5);
    return streamed;
}

TEST(StreamMesh, EveryFamilyComesOutAsTheWeldHasIt) {
    Random random(3);
    const std::array scenes{scene_of(scrambled(samples::torus(5, 4), random), {0.3, 2}),
                            scene_of(scrambled(ball(), random)),
                            scene_of(scrambled(ring_of_mixed_degrees(4), random), {0.4, 1.7}),
                            scene_of(split_at_random(samples::torus(4, 3), 2, random), {0.2, 0.2}),
                            scene_of(rational_torus(), {0.1, 0}),
                            pillbox(),
                            doughnut()};
    for (std::size_t number = 0; number < scenes.size(); ++number) {
        for (const Sampling& sampling : {Sampling{Level{3}, Diagonal::falling}, Sampling{Level{8}, Diagonal::cross},
                                         Sampling{Tolerance{0.02}, Diagonal::alternating, ErrorMeasure::shape}}) {
            SCOPED_TRACE(number);
            EXPECT_TRUE(is_solid(expect_as_welded(scenes[number], sampling)));
        }
    }
    expect_as_welded(scene_of(t_junction()), {Level{5}});
    expect_as_welded(scenes[1], {Level{1}});
}

TEST(StreamMesh, OnlyPatchesThatNeedRepairAndTheirNeighboursAreHeld) {
    Patches row;
    for (std::size_t patch = 0; patch < 7; ++patch) {
        Net net(Degrees{1, 1});
        for (std::size_t k = 0; k < 4; ++k) {
            net.points()[k] = Vec3(patch + k / 2, k % 2, 0);
        }
        row.patches.push_back({net});
    }
    const Surface regular(compile(scene_of(row)), {});
    EXPECT_TRUE(cpu::stream_mesh(regular, require(Layout::create(regular, {Level{4}}))).held.triangles.empty());

    // The last becomes a triangle, with its corner (1, 0) in the middle of a side.
    row.patches.back().net(1, 0) = Vec3(6.5, 0.5, 0);
    const Surface flattened(compile(scene_of(row)), {});
    const MeshStream stream = cpu::stream_mesh(flattened, require(Layout::create(flattened, {Level{4}})));
    EXPECT_EQ(stream.triangle_count() - stream.held.triangles.size(), 5U * 2 * 4 * 4);
    expect_as_welded(scene_of(row), {Level{4}});
}

TEST(StreamMesh, EachFormatHasTheBytesOfTheWholeMesh) {
    const Shell shell;
    const Surface surface(compile(scene_of(samples::torus(12, 10))), {});
    const MeshStream stream = cpu::stream_mesh(surface, require(Layout::create(surface, {Level{14}})));
    ASSERT_GT(stream.parts.size(), 1U);
    const Mesh whole = collect(stream);
    for (const std::string extension : {".obj", ".ply", ".stl", ".glb"}) {
        require(io::write_mesh(shell / ("whole" + extension), whole));
        require(io::write_mesh_stream(shell / ("parts" + extension), stream, samples::on_all_cores));
        EXPECT_TRUE(shell.read("whole" + extension) == shell.read("parts" + extension)) << extension;
    }
}

TEST(StreamMesh, AFailureInAJobLeavesTheOldFile) {
    const Shell shell;
    shell.write("old.stl", "kept");
    const MeshStream stream{
        .held = {.positions = {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}}, .normals = std::vector(3, Float3(0, 0, 1))},
        .parts = {{3, 0, 1}},
        .make_vertices = [](std::size_t, std::span<Float3>, std::span<Float3>) {},
        .make_triangles = [](std::size_t, std::span<Triangle> triangles) { triangles[0] = {0, 1, 2}; }};
    const std::string error = error_of(io::write_mesh_stream(shell / "old.stl", stream, samples::on_all_cores));
    EXPECT_NE(error.find("no area"), std::string::npos) << error;
    EXPECT_EQ(shell.read("old.stl"), "kept");
}

}  // namespace
}  // namespace camber::test
