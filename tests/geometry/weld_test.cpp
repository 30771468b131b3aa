#include <camber/cpu/tessellate.hpp>
#include <numbers>

#include "tests/support/mesh_checks.hpp"
#include "tests/support/models.hpp"

namespace camber::test {
namespace {

Mesh welded(const Scene& scene, std::uint32_t level, Diagonal diagonal = Diagonal::rising) {
    const PatchSet set = compile(scene);
    return weld(set, cpu::tessellate(Surface(set, scene.beta), require(Layout::create(set, {Level{level}, diagonal}))));
}

TEST(Weld, ABallWhosePatchesFaceBothWaysComesOutOutward) {
    const Mesh mesh = welded(scene_of(ball()), 32);
    EXPECT_TRUE(is_solid(mesh));
    EXPECT_NEAR(volume(mesh), 4 * std::numbers::pi / 3, 0.01);
    EXPECT_EQ(mesh.positions.size() - mesh.triangles.size() / 2, 2U) << "the Euler characteristic of a sphere";
    Worst tilt;
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        tilt.add(mesh.normals[k], Vec3(mesh.positions[k]) - Vec3(0.3, 0.1, 0.7));
    }
    EXPECT_LT(tilt.value, 0.01);
}

TEST(Weld, APillowOfTwoPatchesIsASphereThoughBothCutOffItsCorners) {
    Net top(bicubic);
    for (std::size_t k = 0; k < 16; ++k) {
        top.points()[k] = Vec3(k / 4, k % 4, k == 5 || k == 6 || k == 9 || k == 10 ? 1 : 0);
    }
    Net bottom = top;
    std::ranges::for_each(bottom.points(), [](Vec3& point) { point.z = -point.z; });
    for (const Diagonal diagonal : {Diagonal::rising, Diagonal::falling, Diagonal::alternating}) {
        for (const std::uint32_t level : {2U, 3U, 8U}) {
            const Mesh mesh = welded(scene_of(Patches{{{top}, {bottom}}}), level, diagonal);
            EXPECT_TRUE(is_solid(mesh)) << level;
            EXPECT_EQ(mesh.positions.size() - mesh.triangles.size() / 2, 2U) << level;
        }
    }
}

TEST(Weld, AFlatTriangleIsRemovedWithoutOpeningTheMesh) {
    // A tetrahedron with vertex 4 in the middle of the edge 0-1, which only the faces on one side of it use.
    PatchMesh mesh{.positions = {{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {1, 0, 0}},
                   .normals = std::vector(5, Float3(0, 0, 1)),
                   .coordinates = std::vector(5, SurfaceCoordinate{}),
                   .triangles = {{0, 2, 1}, {0, 3, 2}, {1, 2, 3}, {0, 4, 3}, {4, 1, 3}, {0, 1, 4}}};
    const Mesh solid = weld(compile(scene_of(Net(bicubic))), std::move(mesh));
    EXPECT_TRUE(is_solid(solid));
    EXPECT_DOUBLE_EQ(volume(solid), 8.0 / 6);
}

}  // namespace
}  // namespace camber::test
