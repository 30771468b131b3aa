#pragma once

#include <gtest/gtest.h>

#include <camber/headless/studio.hpp>

#include "tests/support/models.hpp"

namespace camber::test {

using vulkan::Backend;

/// A test with a device. It fails without one, and on any message of the validation layer.
class GpuTest : public testing::Test {
protected:
    GpuTest();

    [[nodiscard]] PatchMesh tessellate(const Scene& scene, Backend backend, Sampling sampling,
                                       const vulkan::RendererOptions& options = {});
    [[nodiscard]] Image render(const Scene& scene, vulkan::Request request, VkExtent2D extent = {320, 240});

    headless::Gpu gpu;
};

/// A test that runs once with each back end.
class EachBackend : public GpuTest, public testing::WithParamInterface<Backend> {
protected:
    [[nodiscard]] PatchMesh mesh_of(const Scene& scene, std::uint32_t level) {
        return tessellate(scene, GetParam(), {Level{level}});
    }
};

/// The same for tests of many meshes, which keep their pipelines in one studio.
class EachBackendInStudio : public EachBackend {
protected:
    [[nodiscard]] PatchMesh mesh_for(const PatchSet& set, vulkan::Request request);

    headless::Studio studio = require(headless::Studio::create(gpu, compile({})));
};

#define CAMBER_FOR_EACH_BACKEND(suite)                                                                          \
    INSTANTIATE_TEST_SUITE_P(On, suite, testing::Values(Backend::cpu, Backend::compute, Backend::tessellation), \
                             backend_name)

#define CAMBER_FOR_EACH_DEVICE_BACKEND(suite) \
    INSTANTIATE_TEST_SUITE_P(On, suite, testing::Values(Backend::compute, Backend::tessellation), backend_name)

[[nodiscard]] std::string backend_name(const testing::TestParamInfo<Backend>& info);

/// Against the double-precision evaluator, at the mesh's own coordinates.
struct MeshError {
    double position;  ///< In box diagonals.
    double normal;
};
[[nodiscard]] MeshError error_of_mesh(const Scene& scene, const PatchMesh& mesh);

}  // namespace camber::test
