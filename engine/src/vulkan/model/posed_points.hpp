#pragma once

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

/// The control points that a Pose gives, once for each set of nets: see shaders/nets/pose.comp.
class PosedPoints {
public:
    /// The rig must have its tables.
    PosedPoints(const Recorder& recorder, const DeviceRig& rig, std::size_t sets, std::uint32_t stride);

    /// In place of one of DeviceRig::buffers().
    [[nodiscard]] const Buffer& buffer(std::size_t number) const { return buffers_[number]; }

    /// Records the copy of the pose, after a barrier that names its buffer.
    void take(Recorder& recorder, const Pose& pose, std::size_t sets) const;
    void apply(Recorder& recorder, PatchBinding any, const Placement& placement, std::size_t sets) const;

private:
    const DeviceRig* rig_;
    std::uint32_t stride_;
    Buffer pose_;
    std::vector<Buffer> buffers_;
    std::vector<DescriptorSet> sets_;
};

[[nodiscard]] inline std::uint32_t stride_of(const Pose& pose) {
    return pose.buffer ? pose.stride : sizeof(Float3);
}

}  // namespace camber::vulkan
