#pragma once

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

/// What derived data was made from, to tell when it is out of date.
struct Stamp {
    Revision revision;
    Beta beta;
    Revision instances;

    friend bool operator==(const Stamp&, const Stamp&) = default;
};

/// What a DeviceNets has room for.
struct NetsShape {
    bool has_bezier_nets = false;
    std::size_t instance_count = 0;

    friend bool operator==(NetsShape, NetsShape) = default;
};

/// A model as one request sees it: the uniform, the instances and, if asked for, the Bezier-equivalent nets.
class DeviceNets final : public Resource {
public:
    DeviceNets(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, NetsShape shape);

    [[nodiscard]] const DeviceModel& model() const { return *model_; }
    [[nodiscard]] NetsShape shape() const { return shape_; }
    /// The instances; or 1, for the model itself.
    [[nodiscard]] std::size_t copies() const { return std::max<std::size_t>(shape_.instance_count, 1); }
    [[nodiscard]] Stamp stamp() const { return {model_->revision(), beta_, instances_revision_}; }
    [[nodiscard]] Specialization specialize(const Run& run) const;

    [[nodiscard]] PatchBinding binding(const Chunk& chunk) const {
        return {sets_[model_->number_of(chunk)].handle(), narrow(uniform_offset_)};
    }
    /// Set 0, with these as its patterns, tiles and plan.
    [[nodiscard]] DescriptorSet make_set(const Recorder& recorder, const Chunk& chunk,
                                         const std::array<const Buffer*, 3>& tiles) const;

    /// Writes the uniform of this frame, and records the upload of the instances that have changed.
    void update(Recorder& recorder, const Request& request);

    /// Records the derivation of the Bezier nets, unless they are up to date. Only adaptive levels need those of cells.
    void derive(Recorder& recorder, bool with_cells);

    /// A tally that no frame in flight has, set to this.
    std::uint32_t start_tally(const Tally& tally);
    [[nodiscard]] const Tally& tally() const { return tallies_.mapped<Tally>()[tally_]; }
    [[nodiscard]] const Buffer& tallies() const { return tallies_; }

private:
    /// The slopes of a grid with smooth tension.
    struct Solution {
        std::array<Buffer, 3> slopes;
        DescriptorSet set;
    };

    void solve_grids(Recorder& recorder, bool along_v) const;
    void derive_run(Recorder& recorder, const Chunk& chunk, const Run& run) const;
    [[nodiscard]] BatchConstants grid_batch(const Chunk& chunk, const Run& run) const;

    std::shared_ptr<const DeviceModel> model_;
    NetsShape shape_;
    std::size_t uniform_stride_;
    std::size_t uniform_offset_ = 0;
    Buffer uniforms_;
    Buffer instances_;
    Buffer tallies_;
    std::uint32_t tally_ = 0;
    Beta beta_;
    std::vector<InstanceRecord> instances_on_device_;
    std::vector<InstanceRecord> instances_wanted_;
    Revision instances_revision_{};
    std::vector<Buffer> bezier_points_;
    std::vector<DescriptorSet> sets_;
    std::map<ObjectId, Solution> solutions_;
    std::optional<Stamp> derived_;
    std::optional<Revision> cells_derived_;
};

}  // namespace camber::vulkan
