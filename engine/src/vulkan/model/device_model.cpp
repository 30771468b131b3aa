#include "vulkan/model/device_model.hpp"

#include <algorithm>
#include <bit>

#include "base/failure.hpp"
#include "geometry/internal/edges.hpp"
#include "vulkan/model/packing.hpp"

namespace camber::vulkan {
namespace {

/// Uploads the stretches in which `wanted` differs from `present`, which is empty if the buffer holds nothing yet.
template <class T>
void upload_changes(Recorder& recorder, const Buffer& buffer, const std::vector<T>& wanted,
                    const std::vector<T>& present) {
    constexpr std::size_t bridged_gap = 4;  // a few equal elements cost less than another copy
    using Words = std::array<std::uint32_t, sizeof(T) / sizeof(std::uint32_t)>;
    const auto differs = [&](std::size_t k) {
        return k >= present.size() || std::bit_cast<Words>(wanted[k]) != std::bit_cast<Words>(present[k]);
    };
    for (std::size_t first = 0; first < wanted.size(); ++first) {
        if (!differs(first)) {
            continue;
        }
        std::size_t last = first;
        for (std::size_t k = first; k < wanted.size() && k <= last + bridged_gap; ++k) {
            last = differs(k) ? k : last;
        }
        recorder.frame().upload(recorder.commands(), buffer, std::span(wanted).subspan(first, last + 1 - first), first);
        first = last;
    }
}

bool have_same_topology(const PatchSet& a, const PatchSet& b) {
    bool same = edge_count(a) == edge_count(b) &&
                std::ranges::equal(a.seams(), b.seams(), {}, &Seam::collapsed, &Seam::collapsed);
    for (const PatchId id : a.all()) {
        same = same && std::ranges::equal(a.sides(id), b.sides(id), {}, &SeamUse::seam, &SeamUse::seam) &&
               std::ranges::equal(segment_uses(a, id), segment_uses(b, id)) &&
               level_shares(a, id) == level_shares(b, id);
    }
    return same;
}

bool has_only_shared_tension(const PatchSet& set) {
    return set.curves().count == 0 &&
           std::ranges::all_of(set.patches(), [](const Patch& patch) { return patch.beta({}) == Beta{}; });
}

}  // namespace

DeviceModel::DeviceModel(Context& context, PatchSet set, std::size_t net_sets)
    : set_(std::move(set)),
      is_bezier_at_rest_(has_only_shared_tension(set_)),
      partition_bytes_(
          std::min<std::size_t>(context.max_buffer_size, context.limits.maxStorageBufferRange / net_sets)) {
    for (const PartitionPlan& plan : plan_partitions(set_, partition_bytes_)) {
        Buffer records = storage_buffer(context, "records", plan.record_count * sizeof(shader::PatchRecord));
        Buffer points = storage_buffer(context, "control points", plan.point_count * sizeof(Float3));
        partitions_.push_back({partitions_.size(), plan, std::move(records), std::move(points),
                               storage_buffer(context, "tables", plan.tables.size * sizeof(Quad))});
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

VkDeviceSize DeviceModel::net_bytes() const {
    VkDeviceSize most = 0;
    std::ranges::for_each(partitions_,
                          [&](const Partition& partition) { most = std::max(most, partition.points.size()); });
    return most;
}

bool DeviceModel::try_update(const PatchSet& set) {
    if (!std::ranges::equal(plan_partitions(set, partition_bytes_), partitions_, {}, {}, &Partition::plan)) {
        return false;
    }
    for (const auto& [object, grid] : grids_) {
        if (PaddedShape(*set.parts()[index(object)].smooth_grid) != grid.shape) {
            return false;
        }
    }
    if (!have_same_topology(set_, set)) {
        topology_ = next(topology_);
    }
    set_ = set;
    is_bezier_at_rest_ = has_only_shared_tension(set);
    up_to_date_ = false;
    revision_ = next(revision_);
    return true;
}

void DeviceModel::upload(Recorder& recorder) {
    if (up_to_date_) {
        return;
    }
    recorder.begin_independent_step(copying);
    // If this fails half way, the content of the buffers is unknown.
    const std::optional<PatchSet> old = std::exchange(on_device_, std::nullopt);
    for (const Partition& partition : partitions_) {
        const auto update = [&](const Buffer& buffer, auto pack_array) {
            const auto wanted = pack_array(set_, partition.plan);
            upload_changes(recorder, buffer, wanted, old ? pack_array(*old, partition.plan) : decltype(wanted){});
        };
        update(partition.records, pack_records);
        update(partition.points, pack_points);
        update(partition.tables, pack_tables);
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
