#include "vulkan/device_mesh.hpp"

#include <ranges>

#include "geometry/failure.hpp"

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

Kernel choose_kernel(const Context& context, Level level) {
    const std::size_t size = segments(level) + 1;
    const bool scalar = context.features.scalar_layout;
    const std::uint32_t run_length = context.driver.points_per_invocation;
    if (run_length == 1) {
        return {{scalar ? Shader::scalar_points_comp : Shader::evaluate_points_comp},
                divide_up(size * size, work_group_size)};
    }
    // On a CPU an idle invocation costs as much as a busy one, so the groups are cut to fit.
    constexpr std::size_t lanes = 8;
    const std::size_t tasks = size * divide_up(size, run_length);
    const std::size_t groups = divide_up(tasks, 2 * std::size_t{work_group_size});
    return {{scalar ? Shader::scalar_rows_comp : Shader::evaluate_rows_comp,
             {.run_length = run_length, .group_size = narrow(lanes * divide_up(tasks, groups * lanes))}},
            groups};
}

}  // namespace

DeviceMesh::DeviceMesh(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, const Layout& layout,
                       Backend backend)
    : model_(std::move(model)), layout_(layout), backend_(backend) {
    for (const Chunk& chunk : model_->chunks()) {
        for (PatchRange rest = overlap(chunk.plan.patches, layout.all()); rest.count > 0;) {
            const std::size_t count = count_that_fits(layout, rest, recorder.context().max_buffer_size);
            if (count == 0) {
                fail("at level {} one patch does not fit in a buffer of {} bytes; lower the level",
                     segments(layout.sampling().level), recorder.context().max_buffer_size);
            }
            add_slab(recorder, chunk, {rest.first, count});
            rest = {rest.first + count, rest.count - count};
        }
    }
}

void DeviceMesh::add_slab(const Recorder& recorder, const Chunk& chunk, PatchRange patches) {
    const std::size_t vertices = layout_.vertices(patches).count;
    const std::size_t triangles = layout_.triangles(patches).count;
    const auto make = [&](std::size_t size, VkBufferUsageFlags usage) {
        return Buffer(recorder.context(), size, usage | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, MemoryUse::device);
    };
    Buffer positions = make(vertices * sizeof(Float3), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    Buffer normals = make(vertices * sizeof(Float3), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    Buffer coordinates = make(vertices * sizeof(SurfaceCoordinate), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    Buffer indices = make(triangles * sizeof(Triangle), VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
    DescriptorSet set(recorder.context(), recorder.layouts().mesh,
                      std::array{positions.whole(), normals.whole(), coordinates.whole(), indices.whole()});
    buffers_.push_back({positions.handle(), normals.handle(), coordinates.handle(), indices.handle(), patches,
                        narrow(vertices), narrow(triangles)});
    slabs_.push_back({&chunk, patches, std::move(positions), std::move(normals), std::move(coordinates),
                      std::move(indices), std::move(set)});
}

BatchConstants DeviceMesh::batch_in(const Slab& slab, PatchRange range) const {
    BatchConstants batch = batch_of(slab.chunk->plan, range);
    batch.first_vertex = narrow(layout_.vertices(range).first - layout_.vertices(slab.patches).first);
    batch.first_triangle = narrow(layout_.triangles(range).first - layout_.triangles(slab.patches).first);
    return batch;
}

void DeviceMesh::fill(Recorder& recorder, const DeviceNets& nets, const Request& request) {
    const Stamp stamp{model_->revision(), request.beta};
    if (evaluated_ == stamp) {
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
    recorder.begin_step(backend_ == Backend::cpu ? copying : computing);
    for (const Slab& slab : slabs_) {
        if (backend_ == Backend::cpu) {
            upload(recorder, *request.cpu_mesh, slab);
        } else {
            compute(recorder, nets, slab);
        }
    }
    triangulated_ = true;
    evaluated_ = stamp;
}

void DeviceMesh::compute(Recorder& recorder, const DeviceNets& nets, const Slab& slab) const {
    const PatchBinding binding = nets.binding(*slab.chunk);
    if (!triangulated_) {
        recorder.dispatch({Shader::triangulate_comp}, binding, slab.set.handle(), batch_in(slab, slab.patches),
                          divide_up(layout_.vertices(slab.patches).count, work_group_size));
    }
    auto [key, groups_per_patch] = choose_kernel(recorder.context(), layout_.sampling().level);
    for (const Run& run : slab.chunk->plan.runs) {
        const PatchRange range = overlap(run.patches, slab.patches);
        key.constants.degree_u = narrow(run.degrees.u);
        key.constants.degree_v = narrow(run.degrees.v);
        recorder.dispatch(key, binding, slab.set.handle(), batch_in(slab, range), range.count * groups_per_patch);
    }
}

void DeviceMesh::upload(Recorder& recorder, const PatchMesh& mesh, const Slab& slab) const {
    FrameSlot& slot = recorder.slot();
    const Slice vertices = layout_.vertices(slab.patches);
    const auto upload_vertices = [&](const Buffer& buffer, const auto& array) {
        slot.upload(recorder.commands(), buffer, std::span(array).subspan(vertices.first, vertices.count));
    };
    upload_vertices(slab.positions, mesh.positions);
    upload_vertices(slab.normals, mesh.normals);
    if (!triangulated_) {
        upload_vertices(slab.coordinates, mesh.coordinates);
        const Slice triangles = layout_.triangles(slab.patches);
        const VertexIndex base = narrow(vertices.first);
        std::ranges::transform(std::span(mesh.triangles).subspan(triangles.first, triangles.count),
                               slot.stage<Triangle>(recorder.commands(), slab.indices, {0, triangles.count}).begin(),
                               [&](const Triangle& t) { return Triangle{t[0] - base, t[1] - base, t[2] - base}; });
    }
}

}  // namespace camber::vulkan
