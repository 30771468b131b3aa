#include <hwy/highway.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/refine.hpp>
#include <set>

#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

constexpr std::array tried_betas{Beta{0, 0},       Beta{0.3, 0.3},           Beta{1, 1},     Beta{100, 100},
                                 Beta{1e30, 1e30}, Beta{infinity, infinity}, Beta{0.3, 100}, Beta{infinity, 0}};

Patches assorted_nets() {
    Random random(7);
    Patches shape;
    for (const Degrees degrees : {bicubic, Degrees{1, 1}, Degrees{2, 5}, Degrees{4, 3}, Degrees{15, 7}, bicubic}) {
        shape.patches.push_back({bumpy_net(degrees, random)});
    }
    return shape;
}

void expect_defined(const Patches& shape, Beta beta, const PatchMesh& mesh) {
    Worst position;
    Worst normal;
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        const Net& net = shape.patches.at(index(mesh.coordinates[k].patch)).net;
        position.add(mesh.positions[k], defined_point(net, beta, mesh.coordinates[k].uv));
        normal.add(mesh.normals[k], defined_normal(net, beta, mesh.coordinates[k].uv));
    }
    EXPECT_FALSE(mesh.positions.empty());
    EXPECT_LT(position.value, 1e-5) << "at beta " << beta.u << ", " << beta.v << "; the diagonal is over 1";
    EXPECT_LT(normal.value, 1e-4) << "at beta " << beta.u << ", " << beta.v;
}

using Accuracy = EachBackend;

TEST_P(Accuracy, MeshesAgreeWithTheProductFormula) {
    const Patches shape = assorted_nets();
    headless::Studio studio = require(headless::Studio::create(gpu, compile(scene_of(shape))));
    for (const Beta beta : tried_betas) {
        const PatchMesh mesh = GetParam() == Backend::cpu ? mesh_of(scene_of(shape, beta), 11)
                                                          : require(studio.read_mesh({beta, {Level{11}}, GetParam()}));
        EXPECT_EQ(mesh.positions.size(), shape.patches.size() * 12 * 12);
        expect_defined(shape, beta, mesh);
    }
}

TEST_P(Accuracy, TrianglesTileTheDomainCounterclockwiseAtAnyLevel) {
    Random random(8);
    const Scene scene = scene_of(bumpy_net(bicubic, random), {0.2, 0.4});
    for (const std::uint32_t level : {1U, 2U, 7U, 16U, 64U, 65U, 150U}) {
        const PatchMesh mesh = mesh_of(scene, level);
        Worst area_error;
        for (const auto& [a, b, c] : mesh.triangles) {
            const Vec2 ab = mesh.coordinates[b].uv - mesh.coordinates[a].uv;
            const Vec2 ac = mesh.coordinates[c].uv - mesh.coordinates[a].uv;
            area_error.add(std::abs((ab.x * ac.y - ab.y * ac.x) * level * level - 1));
        }
        EXPECT_EQ(mesh.triangles.size(), 2 * level * level);
        EXPECT_EQ(mesh.positions.size(), (level + 1) * (level + 1));
        EXPECT_LT(area_error.value, 1e-3) << level;
        EXPECT_LT(error_of_mesh(scene, mesh).position, 1e-6) << level;
    }
}

TEST_P(Accuracy, PolesHaveTheirLimitNormals) {
    Random random(9);
    for (const double beta : {0.0, 0.8, infinity}) {
        const Scene scene = scene_of(scrambled(ball(), random), {beta, beta});
        EXPECT_LT(error_of_mesh(scene, mesh_of(scene, 9)).normal, 1e-4) << beta;
    }
}

TEST_P(Accuracy, APatchThatIsOnePointStillHasUnitNormals) {
    for (const Float3& normal : mesh_of(scene_of(Net(bicubic)), 2).normals) {
        EXPECT_EQ(normal, Float3(0, 0, 1));
    }
}

TEST_P(Accuracy, SizeAndDistanceFromTheOriginCostNothing) {
    for (const auto& [scale, shift] : {std::pair{1e-9, 0.0}, {1e9, 0.0}, {1.0, 1e6}}) {
        Patches shape = ball();
        for (TensorPatch& patch : shape.patches) {
            for (Vec3& point : patch.net.points()) {
                point = scale * point + shift;
            }
        }
        const Scene scene = scene_of(shape, {0.5, 0.5});
        const MeshError error = error_of_mesh(scene, mesh_of(scene, 5));
        EXPECT_LT(error.position, 1e-6) << scale;
        EXPECT_LT(error.normal, 1e-4) << scale;
    }
}

TEST_P(Accuracy, GumbosZeroTangentsGiveUnitNormals) {
    CAMBER_NEEDS_DATA();
    Scene scene = read_data("patches/elephant_gumbo.bez");
    for (const double beta : {0.0, 1e-7, 1.0, infinity}) {
        scene.beta = {beta, beta};
        Worst length;
        for (const Float3& normal : mesh_of(scene, 8).normals) {
            length.add(std::abs(glm::length(normal) - 1));
        }
        EXPECT_LT(length.value, 1e-5) << beta;
    }
}

TEST_P(Accuracy, TheTeapotsPoleNormalsLieAlongZ) {
    CAMBER_NEEDS_DATA();
    const PatchMesh mesh = mesh_of(read_data("patches/teapot"), 8);
    std::size_t poles = 0;
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        if (Float2(mesh.positions[k]) == Float2(0)) {
            ++poles;
            EXPECT_LT(glm::length(Float2(mesh.normals[k])), 1e-4F);
        }
    }
    EXPECT_EQ(poles, 8U * 9);
}

CAMBER_FOR_EACH_BACKEND(Accuracy);

using ComputeAccuracy = GpuTest;

TEST_F(ComputeAccuracy, SinglePointsAgreeWithTheProductFormula) {
    Patches shape = assorted_nets();
    Random random(10);
    shape.patches.push_back({bumpy_net({max_degree, max_degree}, random)});
    std::vector<SurfaceCoordinate> samples(100);
    for (SurfaceCoordinate& sample : samples) {
        sample = {random.uv(), static_cast<PatchId>(random.below(shape.patches.size()))};
    }
    headless::Studio studio = require(headless::Studio::create(gpu, compile(scene_of(shape))));
    for (const Beta beta : tried_betas) {
        expect_defined(shape, beta, require(studio.evaluate(beta, samples)));
    }
}

TEST_F(ComputeAccuracy, EveryKernelShapeGivesTheSameSurface) {
    const Patches shape = assorted_nets();
    for (const std::uint32_t run : {1U, 4U, 80U}) {
        const Scene scene = scene_of(shape, {0.3, 2});
        // These leave 2, 1 and 3 columns beyond a multiple of eight.
        for (const Level level : {Level{1}, Level{8}, Level{10}}) {
            expect_defined(shape, scene.beta,
                           tessellate(scene, Backend::compute, {level}, {.points_per_invocation = run}));
        }
    }
}

void expect_closed_and_exact(const Scene& scene, Level level) {
    const PatchSet set = compile(scene);
    const PatchMesh mesh = cpu::tessellate(Surface(set, scene.beta), require(Layout::create(set, {level})));
    EXPECT_TRUE(is_watertight(mesh));
    const MeshError error = error_of_mesh(scene, mesh);
    EXPECT_LT(std::max(error.position * set.bounds().diagonal(), error.normal), 1e-6)
        << cpu::instruction_set() << " at level " << segments(level);
}

TEST(CpuAccuracy, EveryInstructionSetOfThisMachineAgreesWithTheProductFormula) {
    const Patches shape = assorted_nets();
    const Surface surface(compile(scene_of(shape)), {0.3, 2});
    // Both kernels meet at the cubic sides of the first patch.
    Random random(5);
    Patches mixed = scrambled(samples::torus(4, 3), random);
    mixed.patches[0].net = require(elevate(mixed.patches[0].net, {}, {3, 5}));
    const Surface closed(compile(scene_of(mixed)), {0.3, 2});
    const Scene rational = scene_of(scrambled(rational_torus(), random), {0.3, 2});
    std::set<std::string_view> tried;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        tried.insert(cpu::instruction_set());
        for (const std::uint32_t level : {1U, 2U, 7U, 16U, 20U, 33U}) {
            const Layout layout = require(Layout::create(surface.set(), {Level{level}}));
            expect_defined(shape, {0.3, 2}, cpu::tessellate(surface, layout));
            EXPECT_TRUE(is_watertight(cpu::tessellate(closed, require(Layout::create(closed.set(), {Level{level}})))))
                << cpu::instruction_set() << " at level " << level;
            expect_closed_and_exact(rational, Level{level});
        }
    }
    hwy::SetSupportedTargetsForTest(0);
    EXPECT_EQ(tried.size(), hwy::SupportedAndGeneratedTargets().size());
}

TEST(CpuAccuracy, APatchWritesOnlyItsOwnVertices) {
    const Surface surface(compile(scene_of(assorted_nets())), {0.3, 2});
    const Float3 untouched(1e30F);
    for (std::uint32_t level = 1; level <= 18; ++level) {
        const Layout layout = require(Layout::create(surface.set(), {Level{level}}));
        for (const PatchId id : layout.all()) {
            std::vector positions(layout.vertices(layout.all()).count, untouched);
            std::vector normals = positions;
            cpu::evaluate(surface, layout, {index(id), 1}, positions, normals);
            const Slice own = layout.vertices({index(id), 1});
            for (std::size_t k = 0; k < positions.size(); ++k) {
                const bool is_own = k >= own.first && k < own.first + own.count;
                ASSERT_EQ(positions[k] != untouched, is_own) << "level " << level << ", vertex " << k;
                ASSERT_EQ(normals[k] != untouched, is_own) << "level " << level << ", vertex " << k;
            }
        }
    }
}

}  // namespace
}  // namespace camber::test
