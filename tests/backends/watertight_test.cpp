#include "gallery/shapes.hpp"
#include "tests/support/gpu_test.hpp"
#include "tests/support/mesh_checks.hpp"
#include "tests/support/reference.hpp"

namespace camber::test {
namespace {

class Watertight : public EachBackend {
protected:
    void expect_closed(const Scene& scene, std::uint32_t level) {
        const PatchMesh mesh = mesh_of(scene, level);
        EXPECT_TRUE(is_watertight(mesh)) << "level " << level << ", beta " << scene.beta.u << ", " << scene.beta.v;
        EXPECT_TRUE(is_solid(weld(compile(scene), mesh)));
    }

    Random random{11};
};

TEST_P(Watertight, ATorusOf1024PatchesThatRunEveryWay) {
    const Patches shape = scrambled(samples::torus(32, 32), random);
    expect_closed(scene_of(shape), 8);
    expect_closed(scene_of(shape, {0.3, 7}), 7);
    expect_closed(scene_of(shape, {infinity, 0.1}), 3);
}

TEST_P(Watertight, NeighboursOfDifferentDegrees) {
    for (const Degree around : {Degree{3}, Degree{4}}) {
        const Scene scene = scene_of(scrambled(ring_of_mixed_degrees(around), random), {0.4, 1.7});
        expect_closed(scene, 13);
        EXPECT_LT(error_of_mesh(scene, mesh_of(scene, 4)).position, 1e-6);
    }
}

TEST_P(Watertight, PolesAndLevelsAboveTheTessellatorsLimit) {
    expect_closed(scene_of(scrambled(ball(), random), {0.3, 0.9}), 67);
}

TEST_P(Watertight, EveryPatchAndObjectWithABetaOfItsOwn) {
    Patches shape = scrambled(samples::torus(6, 5), random);
    for (TensorPatch& patch : std::span(shape.patches).subspan(10, 10)) {
        patch.beta = {random.between(0, 3), random.between(0, 3)};
    }
    Scene scene = scene_of(Patches{{shape.patches.begin() + 15, shape.patches.end()}}, {0.2, 0.6});
    shape.patches.resize(15);
    scene.objects.push_back({.name = "taut", .shape = shape, .beta = Beta{infinity, 4}});
    expect_closed(scene, 6);
    EXPECT_LT(error_of_mesh(scene, mesh_of(scene, 4)).position, 1e-6);
}

TEST_P(Watertight, AModelThatIsCutIntoManyBuffers) {
    const Scene scene = scene_of(scrambled(samples::torus(9, 7), random), {0.3, 0.6});
    const PatchMesh mesh = tessellate(scene, GetParam(), {Level{5}}, {.max_buffer_size = 2500});
    EXPECT_TRUE(is_watertight(mesh));
    EXPECT_LT(error_of_mesh(scene, mesh).position, 1e-6);
}

TEST_P(Watertight, TheHeartOfTwoPatches) {
    CAMBER_NEEDS_DATA();
    Scene scene = read_data("patches/heart_tabs.bpt");
    expect_closed(scene, 16);
    scene.beta = {0.3, 2};
    expect_closed(scene, 37);
}

CAMBER_FOR_EACH_BACKEND(Watertight);

}  // namespace
}  // namespace camber::test
