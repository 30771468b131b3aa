#include "tests/support/gpu_test.hpp"

#include <camber/cpu/tessellate.hpp>

#include "rendering/model_renderer.hpp"
#include "rendering/names.hpp"
#include "rendering/parallel_mesh.hpp"

namespace camber::test {

GpuTest::GpuTest()
    : gpu(require(headless::Gpu::create(
          {.on_validation_message = [](std::string_view message) { ADD_FAILURE() << message; }}))) {
    samples::keep_freed_memory();
}

PatchMesh GpuTest::tessellate(const Scene& scene, Backend backend, Sampling sampling,
                              const vulkan::RendererOptions& options) {
    const PatchSet set = compile(scene);
    if (backend == Backend::cpu) {
        const Surface surface(set, scene.beta);
        return cpu::tessellate(surface, require(Layout::create(surface, sampling)));
    }
    return require(require(headless::Studio::create(gpu, set, options)).read_mesh({scene.beta, sampling, backend}));
}

Image GpuTest::render(const Scene& scene, vulkan::Request request, VkExtent2D extent) {
    const PatchSet set = compile(scene);
    const headless::Canvas canvas = require(headless::Canvas::create(gpu, {extent}));
    const double aspect = static_cast<double>(extent.width) / extent.height;
    request.beta = scene.beta;
    request.view = canvas.view(samples::starting_camera(scene, set, aspect), set.bounds());
    samples::ModelRenderer(gpu, set).render(request, canvas, {1, 0, 1});
    return require(canvas.read(gpu));
}

PatchMesh EachBackendInStudio::mesh_for(const PatchSet& set, vulkan::Request request) {
    request.backend = GetParam();
    if (GetParam() == Backend::cpu) {
        const Surface surface(set, request.beta);
        return samples::tessellate_in_parallel(
            surface, require(Layout::create(surface, request.sampling, request.view.screen())));
    }
    require(studio.set_model(set));
    return require(studio.read_mesh(request));
}

std::string backend_name(const testing::TestParamInfo<Backend>& info) {
    return name_of(samples::backend_names, info.param);
}

MeshError error_of_mesh(const Scene& scene, const PatchMesh& mesh) {
    const Surface surface(compile(scene), scene.beta);
    Worst position{mesh.positions.empty() ? 1.0 : 0.0};
    Worst normal;
    for (std::size_t k = 0; k < mesh.positions.size(); ++k) {
        const SurfacePoint exact = surface.evaluate(mesh.coordinates[k].patch, mesh.coordinates[k].uv);
        position.add(surface.set().placement().to_model(mesh.positions[k]), exact.position);
        normal.add(mesh.normals[k], exact.normal);
    }
    return {position.value / surface.set().bounds().diagonal(), normal.value};
}

}  // namespace camber::test
