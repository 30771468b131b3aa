#pragma once

#include <deque>
#include <map>
#include <optional>

#include "geometry/internal/edges.hpp"
#include "geometry/internal/padded_grid.hpp"
#include "vulkan/model/device_rig.hpp"
#include "vulkan/model/relief_tables.hpp"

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
    std::vector<shader::RecordGroup> groups{};  ///< Those of the tables, once the model has been edited.
};

struct SmoothGrid {
    PaddedShape shape;
    Buffer knots;
};

/// Whether a DeviceModel is for Renderer::prepare_many().
enum class Multitude : bool { one, many };

/// What one dispatch takes.
struct KindRange {
    const Partition* partition;
    NetKind kind;
    GroupRange range;
};

/// The control points of the pieces of some sets on the device. Nothing here depends on beta, the level or the view.
class DeviceModel final : public Resource {
public:
    /// Its partitions leave room for this many sets of nets in one buffer.
    DeviceModel(Context& context, std::vector<PatchSet> sources, Multitude multitude, std::size_t net_sets = 1);

    /// Of pieces. It does not have the moves of move_point().
    [[nodiscard]] const PatchSet& set() const { return set_; }
    [[nodiscard]] std::span<const PatchSet> sources() const { return sources_; }
    [[nodiscard]] Multitude multitude() const { return multitude_; }
    [[nodiscard]] bool is_many() const { return multitude_ == Multitude::many; }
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

    /// All the records; or, if only points have been moved since that revision, little more than those that changed.
    [[nodiscard]] std::vector<KindRange> ranges_changed_since(std::optional<Revision> since) const;

    // These two are made at first use.
    [[nodiscard]] DeviceRig& rig();
    [[nodiscard]] std::shared_ptr<const ReliefTables> relief(const Displacement& displacement);

    /// Takes new sets if they fit the buffers as they are.
    [[nodiscard]] bool try_update(std::vector<PatchSet> sources);
    void move_point(ModelNumber model, const PointMove& move);
    /// Whether upload() will write over what draws may be reading.
    [[nodiscard]] bool has_changes() const { return was_uploaded_ && (!up_to_date_ || has_moves_); }
    /// Records the upload of whatever the device does not have yet.
    void upload(Recorder& recorder);

private:
    void upload_sets(Recorder& recorder);

    std::vector<PatchSet> sources_;
    Multitude multitude_;
    PatchSet set_;
    std::optional<PatchSet> on_device_;
    bool was_uploaded_ = false;
    bool up_to_date_ = false;
    bool has_moves_ = false;
    bool is_bezier_at_rest_;
    std::size_t partition_bytes_;
    Revision revision_{};
    Revision topology_{};
    std::vector<Partition> partitions_;
    std::map<ObjectId, SmoothGrid> grids_;
    std::optional<DeviceRig> rig_;
    std::shared_ptr<const ReliefTables> relief_;
    /// For the last few revisions that only moved points, the latest first: the records that changed, by partition.
    std::deque<std::vector<std::vector<std::uint32_t>>> edits_;
};

}  // namespace camber::vulkan
