// Which kernel takes a patch depends on its degrees, its weights, the level and its neighbours in the range.
#include <hwy/targets.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/geometry/refine.hpp>

#include "gallery/cages.hpp"
#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/ribbons.hpp"

namespace camber::test {
namespace {

/// Closed, with runs of bicubics, of higher degrees, of mild weights and of extreme ones, some with their own beta.
std::vector<Scene> mixed_models(Random& random) {
    Patches elevated = samples::torus(7, 5);
    for (TensorPatch& patch : elevated.patches) {
        patch.net = require(elevate(patch.net, {}, {4, 5}));
    }
    elevated.patches[17].beta = {1, 0.2};
    Patches weighted = rational_torus();
    weighted.patches[5].net.weights()[4] = 300;
    weighted.patches[14].beta = {0, 2};
    Patches bicubics = scrambled(samples::torus(7, 5), random);
    bicubics.patches[20].beta = {3, 3};
    return {scene_of(bicubics, {0.4, 0.4}), scene_of(elevated, {0.3, 0.6}),
            scene_of(scrambled(elevated, random), {0.3, 0.3}), scene_of(scrambled(weighted, random), {0.5, 0.5}),
            scene_of(ring_of_mixed_degrees(3), {0.2, 0.7})};
}

bool is_the_same_singly(const Surface& surface, const Layout& layout, const PatchMesh& whole) {
    PatchMesh singly;
    cpu::resize(singly, layout);
    for (const PatchId id : layout.all()) {
        cpu::evaluate(surface, layout, {index(id), 1}, singly.positions, singly.normals);
    }
    return singly.positions == whole.positions && singly.normals == whole.normals;
}

TEST(Kernels, WithEachInstructionSetAPatchHasTheSameBitsInAnyRangeAndSeamsAreShut) {
    Random random(9);
    const std::vector<Scene> scenes = mixed_models(random);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (std::size_t number = 0; number < 3 * scenes.size(); ++number) {
            const Scene& scene = scenes[number / 3];
            const Surface surface(compile(scene), scene.beta);
            const Layout layout = require(Layout::create(surface, {Level{std::array{1U, 4U, 17U}[number % 3]}}));
            const PatchMesh whole = cpu::tessellate(surface, layout);
            SCOPED_TRACE(std::string(cpu::instruction_set()) + ", case " + std::to_string(number));
            EXPECT_TRUE(is_the_same_singly(surface, layout, whole));
            EXPECT_TRUE(number % 3 == 0 || is_watertight(whole));
            if (number % 3 < 2) {
                const MeshError error = error_of_mesh(scene, whole);
                EXPECT_LT(error.position, 1e-6);
                EXPECT_LT(error.normal, 1e-4);
            }
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Kernels, PiecesThatShareTheLanesAcrossAPlanKeepTheirBits) {
    Random random(9);
    std::vector<Scene> scenes = mixed_models(random);
    scenes.push_back({{samples::cage_object("box", samples::studded_box(3))}, {0.3, 0.3}});
    for (const Scene& scene : scenes) {
        const Surface surface(compile(scene), scene.beta);
        const Layout layout = require(Layout::create(surface, {Tolerance{0.01}}));
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            const PatchMesh whole = cpu::tessellate(surface, layout);
            EXPECT_TRUE(is_the_same_singly(surface, layout, whole)) << cpu::instruction_set();
            EXPECT_TRUE(is_watertight(whole)) << cpu::instruction_set();
        }
        hwy::SetSupportedTargetsForTest(0);
    }
}

}  // namespace
}  // namespace camber::test
