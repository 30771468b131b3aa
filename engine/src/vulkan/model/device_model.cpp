#include "vulkan/model/device_model.hpp"

#include <algorithm>
#include <bit>

#include "base/failure.hpp"
#include "base/ranges.hpp"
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
    recorder.name(buffer.handle());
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

PatchSet all_pieces(std::span<const PatchSet> sources, Multitude multitude) {
    return multitude == Multitude::many ? concatenate_pieces(sources) : sources.front().pieces();
}

ModelStarts starts_of(std::span<const PatchSet> sources, Multitude multitude) {
    return multitude == Multitude::many ? ModelStarts(sources) : ModelStarts();
}

/// The groups of `all` that hold some of the records, as a few runs.
std::vector<GroupRange> runs_with(const Partition& partition, GroupRange all, std::span<const std::uint32_t> records) {
    constexpr std::size_t most_runs = 4;
    const std::span groups =
        std::span(partition.groups).subspan(all.groups.first - partition.plan.tables.groups, all.groups.count);
    std::vector<GroupRange> runs;
    for (const std::uint32_t record : records) {
        const auto group = std::ranges::upper_bound(
            groups, record, {}, [](const shader::RecordGroup& one) { return one.first_record + one.count; });
        if (group == groups.end() || group->first_record > record) {
            continue;
        }
        const std::size_t number = all.groups.first + static_cast<std::size_t>(group - groups.begin());
        if (runs.empty() || (number > runs.back().groups.first + runs.back().groups.count && runs.size() < most_runs)) {
            runs.push_back({{number, 1}, all.stride});
        }
        runs.back().groups.count = number + 1 - runs.back().groups.first;
    }
    return runs;
}

}  // namespace

DeviceModel::DeviceModel(Context& context, std::vector<PatchSet> sources, Multitude multitude, std::size_t net_sets)
    : sources_(std::move(sources)),
      multitude_(multitude),
      set_(all_pieces(sources_, multitude)),
      is_bezier_at_rest_(has_only_shared_tension(set_)),
      partition_bytes_(
          std::min<std::size_t>(context.max_buffer_size, context.limits.maxStorageBufferRange / net_sets)) {
    for (const PartitionPlan& plan : plan_partitions(set_, starts_of(sources_, multitude), partition_bytes_)) {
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

std::vector<KindRange> DeviceModel::ranges_changed_since(std::optional<Revision> since) const {
    const bool is_local = since && index(revision_) - index(*since) <= edits_.size();
    std::vector<KindRange> ranges;
    for (const Partition& partition : partitions_) {
        std::vector<std::uint32_t> records;
        for (std::size_t k = 0; is_local && k < index(revision_) - index(*since); ++k) {
            std::ranges::copy(edits_[k][partition.number], std::back_inserter(records));
        }
        std::ranges::sort(records);
        for (const auto& [kind, all] : partition.plan.kinds) {
            for (const GroupRange& range : is_local ? runs_with(partition, all, records) : std::vector{all}) {
                ranges.push_back({&partition, kind, range});
            }
        }
    }
    return ranges;
}

DeviceRig& DeviceModel::rig() {
    if (rig_) {
        return *rig_;
    }
    Rig rig(sources_);
    std::vector<RiggedBuffer> buffers;
    for (Partition& partition : partitions_) {
        buffers.push_back({&partition.points, rigged_points(rig, set_, partition.plan)});
        partition.groups = record_groups(set_, partition.plan);
    }
    for (const auto& [object, grid] : grids_) {
        std::vector<RiggedPoint>& points = buffers.emplace_back(RiggedBuffer{&grid.knots, {}}).points;
        std::ranges::for_each(rig.knots[index(object)],
                              [&](RigRow row) { points.push_back({row, narrow(points.size())}); });
    }
    return rig_.emplace(std::move(rig), std::move(buffers));
}

std::shared_ptr<const ReliefTables> DeviceModel::relief(const Displacement& displacement) {
    if (!relief_ || !relief_->serves(displacement)) {
        relief_ = std::make_shared<const ReliefTables>(*this, displacement);
    }
    return relief_;
}

void DeviceModel::move_point(ModelNumber model, const PointMove& move) {
    rig().move(static_cast<PosePoint>(rig().rig().first_points[index(model)] + index(move.point)), move.to);
    is_bezier_at_rest_ = is_bezier_at_rest_ && grids_.empty();
    if (!std::exchange(has_moves_, true)) {
        revision_ = next(revision_);
    }
}

bool DeviceModel::try_update(std::vector<PatchSet> sources) {
    const PatchSet set = all_pieces(sources, multitude_);
    // Frames in flight may be reading the tables of a rig, so a model that has one is made anew.
    if (rig_ || !std::ranges::equal(plan_partitions(set, starts_of(sources, multitude_), partition_bytes_), partitions_,
                                    {}, {}, &Partition::plan)) {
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
    sources_ = std::move(sources);
    relief_.reset();
    is_bezier_at_rest_ = has_only_shared_tension(set);
    up_to_date_ = false;
    revision_ = next(revision_);
    return true;
}

void DeviceModel::upload(Recorder& recorder) {
    constexpr std::size_t remembered_edits = 4;
    const bool uploads_sets = !up_to_date_;
    was_uploaded_ = true;
    if (uploads_sets) {
        upload_sets(recorder);
    }
    if (has_moves_) {
        uploads_sets ? recorder.begin_step(copying) : recorder.begin_independent_step(copying);
        edits_.push_front(rig().upload_moves(recorder, set_.placement()));
        // The moves of smooth grids and of ranged seams reach further.
        const bool are_local =
            !uploads_sets && grids_.empty() &&
            std::ranges::all_of(partitions_, [](const Partition& one) { return one.plan.stencil_count() == 0; });
        edits_.resize(are_local ? std::min(edits_.size(), remembered_edits) : 0);
        has_moves_ = false;
    }
}

void DeviceModel::upload_sets(Recorder& recorder) {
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
