#include "vulkan/model/laid_out_mesh.hpp"

#include <algorithm>
#include <bit>

#include "base/failure.hpp"
#include "geometry/internal/plan.hpp"

namespace camber::vulkan {
namespace {

/// The pieces of as many of the first patches of `range` as have arrays of at most `max_size` bytes.
PatchRange part_that_fits(const PatchSet& set, const Layout& layout, PatchRange range, VkDeviceSize max_size) {
    const PatchRange patches = patches_of(set, range);
    const auto fits = [&](std::size_t count) {
        const PatchRange part = pieces_of(set, {patches.first, count});
        return std::max(MeshStorage::coordinate_arrays(set) * layout.vertices(part).count * sizeof(Float3),
                        layout.triangles(part).count * sizeof(Triangle)) <= max_size;
    };
    std::size_t most = 0;
    for (std::size_t step = std::bit_floor(patches.count); step > 0; step /= 2) {
        most += most + step <= patches.count && fits(most + step) ? step : 0;
    }
    if (most == 0) {
        fail("the mesh of patch {} does not fit in a buffer of {} bytes; lower the level", patches.first, max_size);
    }
    return pieces_of(set, {patches.first, most});
}

/// `visit` gets the pieces that a batch has in a part, in the order of their records.
template <class Visit>
void for_each_run(const MeshPart& part, const Batch& batch, const Visit& visit) {
    const auto visit_within_part = [&](PatchRange pieces) {
        if (const PatchRange own = overlap(pieces, part.patches); own.count > 0) {
            visit(own);
        }
    };
    if (!batch.first_origin) {
        visit_within_part(batch.patches);
    }
    for (std::size_t k = 0; k < batch.records.count && batch.first_origin; ++k) {
        visit_within_part({index(part.partition->plan.piece(batch.records.first + k)), 1});
    }
}

}  // namespace

LaidOutMesh::LaidOutMesh(Recorder& recorder, std::shared_ptr<const DeviceModel> model, Layout layout, Backend backend)
    : model_(std::move(model)), layout_(std::move(layout)), backend_(backend), topology_(model_->topology()) {
    Context& context = recorder.context();
    for (const Partition& partition : model_->partitions()) {
        for (PatchRange rest = overlap(partition.plan.patches, layout_.all()); rest.count > 0;) {
            const PatchRange patches = part_that_fits(model_->set(), layout_, rest, context.max_buffer_size);
            MeshStorage storage(recorder, model_->set(), layout_.vertices(patches).count,
                                layout_.triangles(patches).count);
            MeshPart& part =
                parts_.emplace_back(MeshPart{&partition, patches, std::move(storage),
                                             Buffer(context, "draw command", sizeof(VkDrawIndexedIndirectCommand),
                                                    VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, MemoryUse::device)});
            for (std::size_t first = 0; const Batch& batch : partition.plan.batches) {
                Slice& own = part.batch_triangles.emplace_back(Slice{first, 0});
                for_each_run(part, batch, [&](PatchRange pieces) { own.count += layout_.triangles(pieces).count; });
                first += own.count;
            }
            buffers_.push_back(part.storage.describe(patches_of(model_->set(), patches), part.command.whole()));
            rest = {rest.first + patches.count, rest.count - patches.count};
        }
    }
    // Last, since the commands must not name a buffer that a failure would destroy.
    for (const MeshPart& part : parts_) {
        recorder.write(part.command, 0,
                       VkDrawIndexedIndirectCommand{narrow(3 * layout_.triangles(part.patches).count), 1});
    }
}

bool LaidOutMesh::serves(const Request& request) const {
    if (request.backend == Backend::cpu && request.cpu_layout) {
        return backend_ == Backend::cpu && request.cpu_layout->pieces() == layout_;
    }
    return request.backend == backend_ && request.sampling == layout_.sampling() &&
           (layout_.plan() == nullptr || topology_ == model_->topology());
}

BatchConstants LaidOutMesh::constants(const RequestBuffers& buffers, const MeshPart& part, const Batch& batch,
                                      PatchRange patches) const {
    BatchConstants result = buffers.constants(*part.partition, batch, patches);
    result.first_vertex = narrow(layout_.vertices(patches).first - layout_.vertices(part.patches).first);
    result.first_triangle = narrow(layout_.triangles(patches).first - layout_.triangles(part.patches).first);
    return result;
}

void LaidOutMesh::upload_piece_coordinates(Recorder& recorder, const MeshPart& part) const {
    if (model_->set().origins() == nullptr) {
        return;
    }
    std::vector<SurfaceCoordinate> all(layout_.vertices(part.patches).count);
    const PartitionPlan& plan = part.partition->plan;
    for (const PatchId record : PatchRange{0, plan.patches.count}) {
        if (const PatchRange piece{index(plan.piece(index(record))), 1}; overlap(piece, part.patches).count > 0) {
            const std::span rest =
                std::span(all).subspan(layout_.vertices(piece).first - layout_.vertices(part.patches).first);
            std::ranges::for_each(write_coordinates(layout_, *piece.begin(), rest),
                                  [&](SurfaceCoordinate& at) { at.patch = record; });
        }
    }
    recorder.frame().upload<SurfaceCoordinate>(recorder.commands(), part.storage.coordinates, all, all.size());
}

void LaidOutMesh::upload_triangles(Recorder& recorder, const MeshPart& part, std::span<const Triangle> all) const {
    const VertexIndex base = narrow(layout_.vertices(part.patches).first);
    auto next =
        recorder.frame()
            .stage<Triangle>(recorder.commands(), part.storage.indices, {0, layout_.triangles(part.patches).count})
            .begin();
    for (const Batch& batch : part.partition->plan.batches) {
        for_each_run(part, batch, [&](PatchRange pieces) {
            const Slice own = layout_.triangles(pieces);
            next = std::ranges::transform(all.subspan(own.first, own.count), next, [&](const Triangle& t) {
                       return Triangle{t[0] - base, t[1] - base, t[2] - base};
                   }).out;
        });
    }
}

void LaidOutMesh::upload(Recorder& recorder, const PatchMesh* mesh, bool with_triangles) const {
    const std::size_t count = layout_.vertices(layout_.all()).count;
    if (mesh == nullptr || mesh->positions.size() != count || mesh->normals.size() != count ||
        mesh->coordinates.size() != count || mesh->triangles.size() != layout_.triangles(layout_.all()).count) {
        fail("the cpu back end needs Request::cpu_mesh, made from this model with this sampling");
    }
    recorder.begin_independent_step(copying);
    for (const MeshPart& part : parts_) {
        part.storage.name(recorder);
        const Slice vertices = layout_.vertices(part.patches);
        const auto upload_vertices = [&](const Buffer& buffer, const auto& array) {
            recorder.frame().upload(recorder.commands(), buffer,
                                    std::span(array).subspan(vertices.first, vertices.count));
        };
        upload_vertices(part.storage.positions, mesh->positions);
        upload_vertices(part.storage.normals, mesh->normals);
        if (with_triangles) {
            upload_vertices(part.storage.coordinates, mesh->coordinates);
            upload_piece_coordinates(recorder, part);
            upload_triangles(recorder, part, mesh->triangles);
        }
    }
}

}  // namespace camber::vulkan
