#pragma once

#include "vulkan/model/posed_points.hpp"
#include "vulkan/model/view_uniforms.hpp"

namespace camber::vulkan {

/// What derived data was made from, to tell when it is out of date.
struct Stamp {
    Revision model;
    Beta beta;
    Revision instances;
    Revision pose;

    friend bool operator==(const Stamp&, const Stamp&) = default;
};

/// What the buffers of a request are made for.
struct RequestRoom {
    std::size_t instances = 0;
    /// With no set of nets, the control points serve as the nets. Otherwise there is one set, or one for each instance.
    std::size_t net_sets = 0;
    ErrorMeasure measure{};
    std::optional<std::uint32_t> pose_stride{};
    bool tracks_motion = false;
    std::shared_ptr<const ReliefTables> relief{};

    [[nodiscard]] bool holds(const RequestRoom& need) const {
        return instances >= need.instances && (instances == 0) == (need.instances == 0) && net_sets >= need.net_sets &&
               measure >= need.measure && pose_stride == need.pose_stride && tracks_motion == need.tracks_motion &&
               relief == need.relief;
    }
};

/// What one request needs on the device beside its model: the uniform, the instances, and room for the nets and their
/// bounds. All of set 0 but the tiles.
class RequestBuffers final : public Resource {
public:
    RequestBuffers(Recorder& recorder, std::shared_ptr<DeviceModel> model, RequestRoom room);

    [[nodiscard]] const DeviceModel& model() const { return *model_; }
    [[nodiscard]] const RequestRoom& room() const { return room_; }
    [[nodiscard]] std::size_t instance_count() const { return instance_count_; }
    /// How often each piece is drawn.
    [[nodiscard]] std::size_t copies() const { return copies_for(instance_count_); }
    [[nodiscard]] std::size_t room_for_copies() const { return copies_for(room_.instances); }
    /// Those in use.
    [[nodiscard]] std::size_t net_sets() const { return std::min(room_.net_sets, copies()); }
    /// Of all that the nets depend on; and of that with the transforms of the instances.
    [[nodiscard]] Stamp nets_stamp() const { return {model_->revision(), beta_, betas_revision_, pose_revision_}; }
    [[nodiscard]] Stamp stamp() const { return {model_->revision(), beta_, instances_revision_, pose_revision_}; }

    /// Records the upload of what has changed.
    void update(Recorder& recorder, const Request& request);
    /// Records the control points of the pose, if there is one.
    void apply_pose(Recorder& recorder) const;
    /// Records a copy of the nets to where the last frame's are kept.
    void keep_nets(Recorder& recorder) const;
    /// Records the clearing of the sums of the normals.
    void clear_rims(Recorder& recorder) const;

    /// Records the upload of the uniform of one more view of this frame, and returns its number.
    [[nodiscard]] ViewNumber add_view(Recorder& recorder, const Request& request);
    [[nodiscard]] std::size_t view_count() const { return uniforms_.count(); }

    [[nodiscard]] PatchBinding binding(const Partition& partition, ViewNumber view = {}) const {
        return {sets_[partition.number].handle(), uniforms_.offsets(view)};
    }
    /// Set 0, with these as its tiles and plan.
    [[nodiscard]] DescriptorSet make_set(const Recorder& recorder, const Partition& partition, const Buffer& tiles,
                                         const Buffer& plan) const;
    [[nodiscard]] const Buffer& nets(const Partition& partition) const { return nets_[partition.number]; }
    /// Set 1 for a grid with smooth tension: its points and slopes.
    [[nodiscard]] VkDescriptorSet slopes(ObjectId object) const { return slopes_.at(object).set.handle(); }

    [[nodiscard]] Specialization specialize(const NetKind& kind) const;
    /// For evaluation, which must know where on their patches the pieces lie.
    [[nodiscard]] Specialization specialize(const Batch& batch) const;
    /// The constants that select a partition; some patches of a batch; or record groups.
    [[nodiscard]] BatchConstants constants(const Partition& partition) const;
    [[nodiscard]] BatchConstants constants(const Partition& partition, const Batch& batch, PatchRange patches) const;
    [[nodiscard]] BatchConstants constants(const Partition& partition, const GroupRange& range) const;

    /// A tally that no frame in flight has, set to this.
    std::uint32_t start_tally(const Tally& tally);
    [[nodiscard]] const Tally& tally() const { return tallies_.mapped<Tally>()[tally_]; }
    /// Whether the oldest tally, which no frame in flight has, says that its levels were lowered.
    [[nodiscard]] bool was_coarsened() const {
        return tallies_.mapped<Tally>()[(tally_ + 1) % tallies_.mapped<Tally>().size()].level_scale < 1;
    }
    [[nodiscard]] const Buffer& tallies() const { return tallies_; }

private:
    struct GridSlopes {
        std::array<Buffer, 3> buffers;
        DescriptorSet set;
    };

    [[nodiscard]] std::size_t copies_for(std::size_t instances) const {
        return model_->is_many() ? 1 : std::max<std::size_t>(instances, 1);
    }
    [[nodiscard]] std::size_t first_bounds(const Partition& partition) const;
    [[nodiscard]] std::size_t bounds_count(const Partition& partition) const;
    /// In quads.
    [[nodiscard]] std::size_t first_relief() const;
    void update_instances(Recorder& recorder, std::span<const Instance> instances);

    std::shared_ptr<DeviceModel> model_;
    RequestRoom room_;
    std::size_t instance_count_ = 0;
    std::optional<std::size_t> last_instance_count_;  ///< Nothing in the first frame.
    ViewUniforms uniforms_;
    Buffer instances_;  ///< Then those of the last frame, and the tables of the displacement.
    bool is_new_ = true;
    std::optional<PosedPoints> posed_;
    Revision pose_revision_{};
    Buffer tallies_;
    std::uint32_t tally_ = 0;
    Beta beta_;
    std::vector<Instance> instances_on_device_;
    std::vector<shader::Instance> packed_instances_;
    bool has_last_instances_ = false;  ///< They are the same as the present ones.
    Placement instances_placement_;
    Revision instances_revision_{};
    Revision betas_revision_{};
    // By partition.
    std::vector<Buffer> nets_;
    std::vector<Buffer> patterns_and_bounds_;
    std::vector<DescriptorSet> sets_;
    std::map<ObjectId, GridSlopes> slopes_;
};

}  // namespace camber::vulkan
