#include "rendering/parallel_mesh.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <camber/cpu/tessellate.hpp>
#include <camber/io/write.hpp>

#include "rendering/require.hpp"

namespace camber::samples {

void on_all_cores(std::size_t count, const std::function<void(std::size_t)>& job) {
    tbb::parallel_for(std::size_t{0}, count, job, tbb::simple_partitioner());
}

void for_each_range(const Layout& layout, const std::function<void(PatchRange)>& work) {
    // A task has tables to set up, so it should have some tens of thousands of points.
    const PatchRange all = layout.all();
    const std::size_t grain = 1 + (std::size_t{1} << 16U) * all.count / (1 + layout.vertices(all).count);
    using Range = tbb::blocked_range<std::size_t>;
    tbb::parallel_for(Range(0, all.count, grain), [&](const Range& part) { work({part.begin(), part.size()}); });
}

void evaluate_in_parallel(const Surface& surface, const Layout& layout, PatchMesh& mesh) {
    for_each_range(layout,
                   [&](PatchRange range) { cpu::evaluate(surface, layout, range, mesh.positions, mesh.normals); });
}

Layout layout_of(const Surface& surface, const vulkan::Request& request) {
    const Screen screen = request.view.screen();
    return require(request.displacement ? displaced_layout(surface, request.sampling, *request.displacement, screen)
                                        : Layout::create(surface, request.sampling, screen));
}

PatchMesh tessellate_in_parallel(const Surface& surface, const Layout& layout,
                                 const std::optional<Displacement>& displacement) {
    PatchMesh mesh;
    cpu::resize(mesh, layout);
    evaluate_in_parallel(surface, layout, mesh);
    for_each_range(layout,
                   [&](PatchRange range) { cpu::triangulate(layout, range, mesh.coordinates, mesh.triangles); });
    if (displacement) {
        require(displace(surface, layout, *displacement, mesh, {}, on_all_cores));
    }
    return mesh;
}

void write_mesh_in_parallel(const std::filesystem::path& path, const MeshStream& mesh, const RunJobs& run_jobs) {
    if (mesh.triangle_count() == 0) {
        throw std::runtime_error(path.string() + ": not written, because the model has no area");
    }
    require(io::write_mesh_stream(path, mesh, run_jobs));
}

std::size_t thread_count() {
    return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
}

}  // namespace camber::samples
