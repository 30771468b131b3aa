#pragma once

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

/// What derived data was made from, to tell when it is out of date.
struct Stamp {
    Revision model;
    Beta beta;
    Revision instances;

    friend bool operator==(const Stamp&, const Stamp&) = default;
};

/// Among the views that share the levels of a request. Its own is 0.
enum class ViewNumber : std::uint8_t {};

/// What one request needs on the device beside its model: the uniform, the instances, and room for the nets and their
/// bounds. All of set 0 but the tiles.
class RequestBuffers final : public Resource {
public:
    /// With no set of nets, the control points serve as the nets. Otherwise there is one set, or one for each instance.
    RequestBuffers(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, std::size_t instances,
                   std::size_t net_sets, ErrorMeasure measure);

    [[nodiscard]] const DeviceModel& model() const { return *model_; }
    [[nodiscard]] std::size_t instance_count() const { return instance_count_; }
    [[nodiscard]] std::size_t room_for_instances() const { return instance_room_; }
    [[nodiscard]] std::size_t room_for_copies() const { return std::max<std::size_t>(instance_room_, 1); }
    /// The instances; or 1, for the model itself.
    [[nodiscard]] std::size_t copies() const { return std::max<std::size_t>(instance_count_, 1); }
    /// Those in use.
    [[nodiscard]] std::size_t net_sets() const { return std::min(net_sets_, copies()); }
    [[nodiscard]] std::size_t room_for_net_sets() const { return net_sets_; }
    /// Whether there is room for the bounds of this measure.
    [[nodiscard]] bool has_room_for(ErrorMeasure measure) const { return measure <= measure_; }
    /// Of all that the nets depend on; and of that with the transforms of the instances.
    [[nodiscard]] Stamp nets_stamp() const { return {model_->revision(), beta_, betas_revision_}; }
    [[nodiscard]] Stamp stamp() const { return {model_->revision(), beta_, instances_revision_}; }

    /// Records the upload of what has changed.
    void update(Recorder& recorder, const Request& request);

    /// Records the upload of the uniform of one more view of this frame, and returns its number.
    [[nodiscard]] ViewNumber add_view(Recorder& recorder, const Request& request);

    [[nodiscard]] PatchBinding binding(const Partition& partition, ViewNumber view = {}) const {
        return {sets_[partition.number].handle(), narrow((first_uniform_ + index(view)) * uniform_stride_)};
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

    [[nodiscard]] std::size_t first_bounds(const Partition& partition) const;
    [[nodiscard]] std::size_t bounds_count(const Partition& partition) const;
    void update_instances(Recorder& recorder, std::span<const Instance> instances);

    std::shared_ptr<const DeviceModel> model_;
    std::size_t instance_room_;
    std::size_t instance_count_ = 0;
    std::size_t net_sets_;
    ErrorMeasure measure_;
    std::size_t uniform_stride_;
    std::size_t first_uniform_ = 0;
    std::size_t view_count_ = 0;
    Buffer uniforms_;  ///< For each frame in flight, one for each view.
    std::vector<std::array<std::byte, sizeof(shader::Frame)>> uniforms_on_device_;
    Buffer instances_;
    Buffer tallies_;
    std::uint32_t tally_ = 0;
    Beta beta_;
    std::vector<Instance> instances_on_device_;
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
