// Rational, BS and multi-sided patches, and the diagonal patterns, on every back end.
#include <algorithm>
#include <camber/geometry/bs_model.hpp>
#include <fstream>
#include <set>

#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

/// The triangles that face against the normals at their corners.
std::ptrdiff_t folded_triangles(const Mesh& mesh) {
    return std::ranges::count_if(mesh.triangles, [&](const Triangle& t) {
        const Float3 face =
            glm::cross(mesh.positions[t[1]] - mesh.positions[t[0]], mesh.positions[t[2]] - mesh.positions[t[0]]);
        return glm::dot(face, mesh.normals[t[0]] + mesh.normals[t[1]] + mesh.normals[t[2]]) <= 0;
    });
}

class Families : public EachBackend {
protected:
    Mesh expect_solid(const Scene& scene, Sampling sampling) {
        const PatchMesh mesh = tessellate(scene, GetParam(), sampling);
        EXPECT_TRUE(is_watertight(mesh)) << scene.objects[0].name;
        Mesh welded = weld(compile(scene), mesh);
        EXPECT_TRUE(is_solid(welded)) << scene.objects[0].name;
        return welded;
    }

    void expect_exact_torus(Scene scene) {
        Worst worst;
        for (const Float3& p : expect_solid(scene, {Level{9}}).positions) {
            worst.add(std::abs(std::hypot(std::hypot(double{p.x}, double{p.y}) - 2, double{p.z}) - 0.5));
        }
        EXPECT_LT(worst.value, 2e-6);
        scene.beta = {0.4, 3};
        expect_solid(scene, {Tolerance{0.01}});
        const MeshError error = error_of_mesh(scene, mesh_of(scene, 5));
        EXPECT_LT(error.position, 1e-6);
        EXPECT_LT(error.normal, 1e-4);
    }
};

TEST_P(Families, TheRationalTorusIsExactAndClosed) {
    expect_exact_torus(scene_of(rational_torus()));
    Random random(14);
    expect_solid(scene_of(scrambled(rational_torus(), random), {0.3, 2}), {Level{7}});
}

TEST_P(Families, RealBezierViewModelsAreClosedAtAnyBetaAndUnderAdaptiveLevels) {
    CAMBER_NEEDS_DATA();
    expect_exact_torus(read_data("patches/torus_rational.bv"));
    for (const char* name : {"patches/ball_mixed_degree.bv", "patches/ball_triangles.bv"}) {
        Scene scene = read_data(name);
        for (const Beta beta : {Beta{}, Beta{0.3, 2}, Beta{infinity, infinity}}) {
            scene.beta = beta;
            expect_solid(scene, {Level{7}});
            expect_solid(scene, {Tolerance{0.004}});
        }
    }
}

TEST_P(Families, MultiSidedPatchesAreTheirPiecesAndKnowTheirPlaceInTheDomain) {
    for (const MultiSidedPatch& patch : assorted_patches()) {
        SCOPED_TRACE(patch.loops[0].size());
        const Scene scene = scene_of(patch);
        const PatchSet set = compile(scene);
        const PatchMesh mesh = mesh_of(scene, 12);
        const Surface blend(set, {});
        std::vector<double> gaps;
        double area = 0;
        double angles = 0;
        for (const Triangle& t : mesh.triangles) {
            const SurfacePoint exact = blend.evaluate(PatchId{}, mesh.coordinates[t[0]].uv);
            gaps.push_back(glm::distance(Vec3(mesh.positions[t[0]]), exact.position) / set.bounds().diagonal());
            const double own = glm::length(
                glm::cross(mesh.positions[t[1]] - mesh.positions[t[0]], mesh.positions[t[2]] - mesh.positions[t[0]]));
            area += own;
            angles += own * glm::degrees(glm::distance(Vec3(mesh.normals[t[0]]), exact.normal));
        }
        std::ranges::sort(gaps);
        // The domain is a polygon, whose corners a smooth attribute net cuts; and the blend has singular points.
        EXPECT_LT(gaps[gaps.size() * 9 / 10], 5e-4);
        EXPECT_LT(gaps.back(), 3e-3);
        EXPECT_LT(angles / area, 0.2);
    }
}

TEST_P(Families, MixedFamiliesStayClosedUnderTension) {
    for (Scene scene : {pillbox(), doughnut()}) {
        for (const Beta beta : {Beta{}, Beta{0.7, 5}}) {
            scene.beta = beta;
            expect_solid(scene, {Level{5}});
            expect_solid(scene, {Level{21}, Diagonal::cross});
            expect_solid(scene, {Tolerance{0.004}});
        }
    }
}

TEST_P(Families, TheTwelveRealModelsAreClosedWithoutFolds) {
    CAMBER_NEEDS_DATA();
    int models = 0;
    for (const auto& folder : std::filesystem::directory_iterator(data_file("multisided/models"))) {
        EXPECT_EQ(folded_triangles(expect_solid(read_data(folder.path().c_str()), {Level{16}})), 0) << folder.path();
        ++models;
    }
    EXPECT_EQ(models, 12);
}

CAMBER_FOR_EACH_BACKEND(Families);

class Patterns : public GpuTest {};

TEST_F(Patterns, CurvedDomainsLieWithinOnePercentOfTheirAuthorsMeshes) {
    CAMBER_NEEDS_DATA();
    for (const char* name : {"L.cgb", "U.cgb", "patch-1.mgbs", "pd-pocket.mgbs"}) {
        std::filesystem::path path = data_file("multisided/curved") / name;
        const PatchMesh mesh = tessellate(read_data(path.c_str()), Backend::cpu, {Level{96}});
        std::ifstream file(path.replace_extension(".expected.obj"));
        Box box;
        Worst worst;
        for (std::string word; file >> word;) {
            if (Float3 p; word == "v" && file >> p.x >> p.y >> p.z) {
                box.add(p);
                float nearest = HUGE_VALF;
                for (const Float3& own : mesh.positions) {
                    nearest = std::min(nearest, std::hypot(own.x - p.x, own.y - p.y, own.z - p.z));
                }
                worst.add(nearest);
            }
        }
        EXPECT_LT(worst.value, 0.01 * box.diagonal()) << name;
    }
}

using GridTriangle = std::array<std::array<long, 3>, 3>;

/// In half steps of a grid of this level, each from its least corner.
std::set<GridTriangle> grid_triangles(const PatchMesh& mesh, float level) {
    std::set<GridTriangle> all;
    for (const Triangle& triangle : mesh.triangles) {
        GridTriangle t{};
        std::ranges::transform(triangle, t.begin(), [&](VertexIndex k) {
            const auto [uv, patch] = mesh.coordinates[k];
            return std::array{static_cast<long>(patch), std::lround(2 * level * uv.x), std::lround(2 * level * uv.y)};
        });
        std::ranges::rotate(t, std::ranges::min_element(t));
        all.insert(t);
    }
    return all;
}

TEST_F(Patterns, EachDiagonalGivesTheSameTrianglesOnCpuAndCompute) {
    const Scene scene = scene_of(ring_of_mixed_degrees(4), {0.2, 0.5});
    const GridTriangle rising{{{0, 0, 0}, {0, 2, 0}, {0, 2, 2}}};
    const GridTriangle next_falling{{{0, 0, 2}, {0, 2, 2}, {0, 0, 4}}};
    const GridTriangle to_center{{{0, 0, 0}, {0, 2, 0}, {0, 1, 1}}};
    for (const Diagonal diagonal : {Diagonal::rising, Diagonal::falling, Diagonal::alternating, Diagonal::cross}) {
        const PatchMesh cpu = tessellate(scene, Backend::cpu, {Level{5}, diagonal});
        const PatchMesh compute = tessellate(scene, Backend::compute, {Level{5}, diagonal});
        EXPECT_EQ(cpu.triangles, compute.triangles);
        EXPECT_LT(std::max(error_of_mesh(scene, cpu).position, error_of_mesh(scene, compute).position), 1e-6);
        EXPECT_TRUE(is_watertight(compute));
        const std::set triangles = grid_triangles(cpu, 5);
        EXPECT_EQ(triangles.contains(rising), diagonal == Diagonal::rising || diagonal == Diagonal::alternating);
        EXPECT_EQ(triangles.contains(next_falling), diagonal == Diagonal::falling || diagonal == Diagonal::alternating);
        EXPECT_EQ(triangles.contains(to_center), diagonal == Diagonal::cross);
        const Sampling adaptive{Tolerance{0.01}, diagonal};
        EXPECT_EQ(grid_triangles(tessellate(scene, Backend::cpu, adaptive), 500),
                  grid_triangles(tessellate(scene, Backend::compute, adaptive), 500));
    }
}

TEST_F(Patterns, EveryEdgeOfATessellatedBsPatchRunsAlongUOrVOrADiagonal) {
    const auto slanted_edges = [&](const Scene& scene, Sampling sampling) {
        const PatchMesh mesh = tessellate(scene, Backend::tessellation, sampling);
        std::size_t count = mesh.triangles.empty() ? 1 : 0;
        for (const Triangle& t : mesh.triangles) {
            for (std::size_t k = 0; k < 3; ++k) {
                const Float2 step = glm::abs(mesh.coordinates[t[k]].uv - mesh.coordinates[t[(k + 1) % 3]].uv);
                count += std::min({step.x, step.y, std::abs(step.x - step.y)}) < 1e-6F ? 0U : 1U;
            }
        }
        return count;
    };
    const Scene torus = require(convert_to_bs(scene_of(samples::torus(4, 3)))).scene;
    for (const std::uint32_t level : {1U, 2U, 7U, 16U, 70U}) {
        EXPECT_EQ(slanted_edges(torus, {Level{level}}), 0U) << level;
    }
    const BsPatch patch = std::get<BsPatches>(torus.objects[0].shape).patches[0];
    EXPECT_EQ(slanted_edges(scene_of(BsPatches{{patch}}), {Tolerance{0.003}}), 0U);
    EXPECT_GT(slanted_edges(scene_of(patch.net()), {Tolerance{0.003}}), 0U);
}

}  // namespace
}  // namespace camber::test
