#include "vulkan/passes/device_mesh.hpp"

#include <algorithm>
#include <ranges>

#include "base/failure.hpp"

namespace camber::vulkan {
namespace {

/// How many of the first patches of `range` have arrays of at most `max_size` bytes.
std::size_t count_that_fits(const Layout& layout, PatchRange range, VkDeviceSize max_size) {
    const auto counts = std::views::iota(std::size_t{1}, range.count + 1);
    const auto first_too_large = std::ranges::partition_point(counts, [&](std::size_t count) {
        const PatchRange part{range.first, count};
        return std::max(layout.vertices(part).count * sizeof(Float3),
                        layout.triangles(part).count * sizeof(Triangle)) <= max_size;
    });
    return static_cast<std::size_t>(first_too_large - counts.begin());
}

struct Kernel {
    ComputeKey key;
    std::size_t groups_per_patch;
};

Kernel choose_kernel(const Context& context, const Layout& layout, const Run& run, Specialization constants) {
    const std::size_t size = segments(std::get<Level>(layout.sampling().density)) + 1;
    const bool scalar = context.features.scalar_layout;
    const std::uint32_t run_length = context.driver.points_per_invocation;
    if (run_length == 1 || run.family == ShaderFamily::rational || layout.sampling().diagonal == Diagonal::cross) {
        return {{scalar ? Shader::scalar_points_comp : Shader::evaluate_points_comp, constants},
                divide_up(layout.vertices({0, 1}).count, work_group_size)};
    }
    // On a CPU an idle invocation costs as much as a busy one, so the groups are cut to fit.
    constexpr std::size_t lanes = 8;
    const std::size_t tasks = size * divide_up(size, run_length);
    const std::size_t groups = divide_up(tasks, 2 * std::size_t{work_group_size});
    constants.run_length = run_length;
    constants.group_size = narrow(lanes * divide_up(tasks, groups * lanes));
    return {{scalar ? Shader::scalar_columns_comp : Shader::evaluate_columns_comp, constants}, groups};
}

}  // namespace

DeviceMesh::DeviceMesh(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, Layout layout,
                       Backend backend)
    : model_(std::move(model)), layout_(std::move(layout)), backend_(backend), topology_(model_->topology()) {
    Context& context = recorder.context();
    for (const Chunk& chunk : model_->chunks()) {
        for (PatchRange rest = overlap(chunk.plan.patches, layout_.all()); rest.count > 0;) {
            const PatchRange patches{rest.first, count_that_fits(layout_, rest, context.max_buffer_size)};
            if (patches.count == 0) {
                fail("the mesh of patch {} does not fit in a buffer of {} bytes; lower the level", rest.first,
                     context.max_buffer_size);
            }
            const Slab& slab = slabs_.emplace_back(
                Slab{&chunk, patches,
                     MeshStorage(recorder, layout_.vertices(patches).count, layout_.triangles(patches).count),
                     Buffer(context, "draw command", sizeof(VkDrawIndexedIndirectCommand),
                            VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, MemoryUse::upload)});
            slab.command.mapped<VkDrawIndexedIndirectCommand>()[0] = {narrow(3 * layout_.triangles(patches).count), 1};
            buffers_.push_back(slab.storage.describe(patches, slab.command.whole()));
            rest = {rest.first + patches.count, rest.count - patches.count};
        }
    }
}

bool DeviceMesh::serves(const Request& request) const {
    if (request.backend == Backend::cpu && request.cpu_layout) {
        return backend_ == Backend::cpu && *request.cpu_layout == layout_;
    }
    return request.backend == backend_ && request.sampling == layout_.sampling() &&
           (layout_.plan() == nullptr || topology_ == model_->topology());
}

BatchConstants DeviceMesh::batch_in(const Slab& slab, const Run& run) const {
    const PatchRange range = overlap(run.patches, slab.patches);
    BatchConstants batch = batch_of(slab.chunk->plan, run, range);
    batch.first_vertex = narrow(layout_.vertices(range).first - layout_.vertices(slab.patches).first);
    batch.first_triangle = narrow(layout_.triangles(range).first - layout_.triangles(slab.patches).first);
    return batch;
}

void DeviceMesh::fill(Recorder& recorder, const DeviceNets& nets, const Request& request) {
    const bool values = backend_ == Backend::cpu && request.style.shading == Shading::values;
    if (evaluated_ == nets.stamp() && !values && !holds_values_) {
        return;
    }
    if (backend_ == Backend::cpu) {
        const PatchMesh* mesh = request.cpu_mesh;
        const std::size_t vertices = layout_.vertices(layout_.all()).count;
        if (mesh == nullptr || mesh->positions.size() != vertices || mesh->normals.size() != vertices ||
            mesh->coordinates.size() != vertices || mesh->triangles.size() != layout_.triangles(layout_.all()).count) {
            fail("the cpu back end needs Request::cpu_mesh, made from this model with this sampling");
        }
    }
    evaluated_.reset();
    triangulated_ = triangulated_ && !values && !holds_values_;
    recorder.begin_step(backend_ == Backend::cpu ? copying : computing);
    for (const Slab& slab : slabs_) {
        if (backend_ == Backend::cpu) {
            upload(recorder, *request.cpu_mesh, slab);
        } else {
            compute(recorder, nets, slab);
        }
    }
    triangulated_ = true;
    holds_values_ = values;
    evaluated_ = nets.stamp();
}

void DeviceMesh::compute(Recorder& recorder, const DeviceNets& nets, const Slab& slab) const {
    const PatchBinding binding = nets.binding(*slab.chunk);
    for (const Run& run : slab.chunk->plan.runs) {
        const PatchRange range = overlap(run.patches, slab.patches);
        if (range.count == 0) {
            continue;
        }
        if (!triangulated_) {
            recorder.dispatch({Shader::triangulate_comp}, binding, slab.storage.set.handle(), batch_in(slab, run),
                              divide_up(layout_.vertices(range).count, work_group_size));
        }
        const auto [key, groups_per_patch] = choose_kernel(recorder.context(), layout_, run, nets.specialize(run));
        recorder.dispatch(key, binding, slab.storage.set.handle(), batch_in(slab, run), range.count * groups_per_patch);
    }
}

void DeviceMesh::upload(Recorder& recorder, const PatchMesh& mesh, const Slab& slab) const {
    FrameResources& slot = recorder.slot();
    const Slice vertices = layout_.vertices(slab.patches);
    const auto upload_vertices = [&](const Buffer& buffer, const auto& array) {
        slot.upload(recorder.commands(), buffer, std::span(array).subspan(vertices.first, vertices.count));
    };
    upload_vertices(slab.storage.positions, mesh.positions);
    upload_vertices(slab.storage.normals, mesh.normals);
    if (!triangulated_) {
        upload_vertices(slab.storage.coordinates, mesh.coordinates);
        const Slice triangles = layout_.triangles(slab.patches);
        const VertexIndex base = narrow(vertices.first);
        std::ranges::transform(
            std::span(mesh.triangles).subspan(triangles.first, triangles.count),
            slot.stage<Triangle>(recorder.commands(), slab.storage.indices, {0, triangles.count}).begin(),
            [&](const Triangle& t) { return Triangle{t[0] - base, t[1] - base, t[2] - base}; });
    }
}

}  // namespace camber::vulkan
