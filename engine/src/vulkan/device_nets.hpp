#pragma once

#include "vulkan/device_model.hpp"

namespace camber::vulkan {

/// What derived data was made from, to tell when it is out of date.
struct Stamp {
    Revision revision;
    Beta beta;

    friend bool operator==(const Stamp&, const Stamp&) = default;
};

/// A model as one request sees it: the uniform and, if asked for, the Bezier-equivalent nets at its beta.
class DeviceNets final : public Resource {
public:
    DeviceNets(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, bool with_bezier_nets);

    [[nodiscard]] const DeviceModel& model() const { return *model_; }
    [[nodiscard]] bool has_bezier_nets() const { return has_bezier_nets_; }
    [[nodiscard]] PatchBinding binding(const Chunk& chunk) const;

    /// Writes the uniform of the frame that has this place in flight.
    void set_uniform(std::size_t place_in_flight, const FrameUniform& uniform);
    /// Records the derivation of the Bezier nets, unless they are up to date. `beta` is that of the uniform.
    void derive(Recorder& recorder, Beta beta);

private:
    /// The slopes of a grid with smooth tension.
    struct Solution {
        std::array<Buffer, 3> slopes;
        DescriptorSet set;
    };

    void solve_grids(Recorder& recorder, bool along_v) const;
    [[nodiscard]] BatchConstants grid_batch(const Chunk& chunk, const Run& run) const;

    std::shared_ptr<const DeviceModel> model_;
    bool has_bezier_nets_;
    std::size_t uniform_stride_;
    std::size_t uniform_offset_ = 0;
    Buffer uniforms_;
    std::vector<Buffer> bezier_points_;
    std::vector<DescriptorSet> sets_;
    std::map<ObjectId, Solution> solutions_;
    std::optional<Stamp> derived_;
};

}  // namespace camber::vulkan
