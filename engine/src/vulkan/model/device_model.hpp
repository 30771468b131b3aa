#pragma once

#include <map>
#include <optional>

#include "geometry/internal/edges.hpp"
#include "geometry/internal/padded_grid.hpp"
#include "vulkan/device/recorder.hpp"
#include "vulkan/model/partition.hpp"

namespace camber::vulkan {

/// Rises whenever the content of a model changes.
enum class Revision : std::uint64_t {};

[[nodiscard]] constexpr Revision next(Revision revision) {
    return static_cast<Revision>(index(revision) + 1);
}

struct Partition {
    std::size_t number;
    PartitionPlan plan;
    Buffer records;
    Buffer points;
    Buffer tables;
};

struct SmoothGrid {
    PaddedShape shape;
    Buffer knots;
};

/// The control points of a PatchSet::pieces() on the device. Nothing here depends on beta, the level or the view.
class DeviceModel final : public Resource {
public:
    /// Its partitions leave room for this many sets of nets in one buffer.
    DeviceModel(Context& context, PatchSet set, std::size_t net_sets = 1);

    [[nodiscard]] const PatchSet& set() const { return set_; }
    [[nodiscard]] std::span<const Partition> partitions() const { return partitions_; }
    [[nodiscard]] Revision revision() const { return revision_; }
    [[nodiscard]] const std::map<ObjectId, SmoothGrid>& grids() const { return grids_; }
    /// Rises whenever the seams or the shares of a level change.
    [[nodiscard]] Revision topology() const { return topology_; }
    [[nodiscard]] std::size_t edge_count() const { return camber::edge_count(set_); }
    /// Of its largest partition.
    [[nodiscard]] VkDeviceSize net_bytes() const;
    /// Whether its control points are its Bezier nets while the shared beta is 0.
    [[nodiscard]] bool is_bezier_at_rest() const { return is_bezier_at_rest_; }

    template <class Visit>
    void for_each_batch(const Visit& visit) const {
        for (const Partition& partition : partitions_) {
            for (const Batch& batch : partition.plan.batches) {
                visit(partition, batch);
            }
        }
    }

    /// Takes a new set if it fits the buffers as they are.
    [[nodiscard]] bool try_update(const PatchSet& set);
    /// Records the upload of whatever the device does not have yet.
    void upload(Recorder& recorder);

private:
    PatchSet set_;
    std::optional<PatchSet> on_device_;
    bool up_to_date_ = false;
    bool is_bezier_at_rest_;
    std::size_t partition_bytes_;
    Revision revision_{};
    Revision topology_{};
    std::vector<Partition> partitions_;
    std::map<ObjectId, SmoothGrid> grids_;
};

}  // namespace camber::vulkan
