#include "vulkan/model/device_model.hpp"

#include <algorithm>
#include "base/failure.hpp"
#include "geometry/internal/edges.hpp"

namespace camber::vulkan {
namespace {

/// Uploads the stretches in which `wanted` differs from `present`, which is empty if the buffer holds nothing yet.
template <class T>
void upload_changes(Recorder& recorder, const Buffer& buffer, const std::vector<T>& wanted,
                    const std::vector<T>& present) {
    constexpr std::size_t bridged_gap = 4;  // a few equal elements cost less than another copy
    const auto differs = [&](std::size_t k) { return k >= present.size() || wanted[k] != present[k]; };
    for (std::size_t first = 0; first < wanted.size(); ++first) {
        if (!differs(first)) {
            continue;
        }
        std::size_t last = first;
        for (std::size_t k = first; k < wanted.size() && k <= last + bridged_gap; ++k) {
            last = differs(k) ? k : last;
        }
        recorder.slot().upload(recorder.commands(), buffer, std::span(wanted).subspan(first, last + 1 - first), first);
        first = last;
    }
}

bool have_same_topology(const PatchSet& a, const PatchSet& b) {
    bool same = std::ranges::equal(a.seams(), b.seams(), {}, &Seam::collapsed, &Seam::collapsed);
    for (const PatchId id : a.all()) {
        same = same && std::ranges::equal(a.sides(id), b.sides(id), {}, &SeamUse::seam, &SeamUse::seam) &&
               (a.multi_sided(id) == nullptr || a.multi_sided(id)->domain == b.multi_sided(id)->domain);
    }
    return same;
}

}  // namespace

DeviceModel::DeviceModel(Context& context, PatchSet set)
    : set_(std::move(set)),
      all_bicubic_(std::ranges::all_of(
          set_.patches(),
          [](const Patch& patch) { return patch.degrees == bicubic && patch.family != Family::rational; })),
      slot_count_(Edges(set_).slot_count()) {
    for (const ChunkPlan& plan : plan_chunks(set_, context.max_buffer_size)) {
        Buffer records = storage_buffer(context, "records", plan.record_count * sizeof(PatchRecord));
        Buffer points = storage_buffer(context, "control points", plan.point_count * sizeof(Float3));
        chunks_.push_back({plan, std::move(records), std::move(points),
                           storage_buffer(context, "ribbons and domains", plan.blend_size * sizeof(Quad))});
    }
    for (std::size_t k = 0; k < set_.parts().size(); ++k) {
        if (const std::optional<PointGrid>& grid = set_.parts()[k].smooth_grid) {
            const PaddedShape shape(*grid);
            if (shape.size() * sizeof(Float3) > context.limits.maxStorageBufferRange) {
                fail("a grid of {} x {} points is too large for smooth tension on this device", grid->rows,
                     grid->columns);
            }
            grids_.emplace(static_cast<ObjectId>(k),
                           SmoothGrid{shape, storage_buffer(context, "grid points", shape.size() * sizeof(Float3))});
        }
    }
}

bool DeviceModel::try_update(const Context& context, const PatchSet& set) {
    if (!std::ranges::equal(plan_chunks(set, context.max_buffer_size), chunks_, {}, {}, &Chunk::plan)) {
        return false;
    }
    for (const auto& [object, grid] : grids_) {
        if (PaddedShape(*set.parts()[index(object)].smooth_grid) != grid.shape) {
            return false;
        }
    }
    if (!have_same_topology(set_, set)) {
        slot_count_ = Edges(set).slot_count();
        topology_ = next(topology_);
    }
    set_ = set;
    up_to_date_ = false;
    revision_ = next(revision_);
    return true;
}

void DeviceModel::upload(Recorder& recorder) {
    if (up_to_date_) {
        return;
    }
    recorder.begin_step(copying);
    // If this fails half way, the content of the buffers is unknown.
    const std::optional<PatchSet> old = std::exchange(on_device_, std::nullopt);
    for (const Chunk& chunk : chunks_) {
        const auto update = [&](const Buffer& buffer, auto pack_array) {
            const auto wanted = pack_array(set_, chunk.plan);
            upload_changes(recorder, buffer, wanted, old ? pack_array(*old, chunk.plan) : decltype(wanted){});
        };
        update(chunk.records, pack_records);
        update(chunk.points, pack_points);
        update(chunk.blends, pack_blends);
    }
    for (const auto& [object, grid] : grids_) {
        const auto knots = [id = object](const PatchSet& set) {
            return pad(*set.parts()[index(id)].smooth_grid, set.placement());
        };
        upload_changes(recorder, grid.knots, knots(set_), old ? knots(*old) : std::vector<Float3>{});
    }
    on_device_ = set_;
    up_to_date_ = true;
}

}  // namespace camber::vulkan
