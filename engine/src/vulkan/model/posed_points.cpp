#include "vulkan/model/posed_points.hpp"

#include "base/failure.hpp"

namespace camber::vulkan {

PosedPoints::PosedPoints(const Recorder& recorder, const DeviceRig& rig, std::size_t sets, std::uint32_t stride)
    : rig_(&rig),
      stride_(stride),
      pose_(storage_buffer(recorder.context(), "points of the pose", sets * rig.rig().points.size() * stride)) {
    for (const RiggedBuffer& rest : rig.buffers()) {
        buffers_.push_back(storage_buffer(recorder.context(), "posed points", sets * rest.buffer->size()));
        sets_.emplace_back(recorder.context(), recorder.layouts().work,
                           std::array{pose_.whole(), rest.buffer->whole(), (rest.table ? *rest.table : pose_).whole(),
                                      buffers_.back().whole()});
    }
}

void PosedPoints::take(Recorder& recorder, const Pose& pose, std::size_t sets) const {
    const std::size_t count = sets * rig_->rig().points.size();
    if (pose.buffer == VK_NULL_HANDLE && pose.points.size() != count) {
        fail("the pose has {}; it needs {}, those of pose_points() for each instance or model",
             counted(pose.points.size(), "point"), count);
    }
    recorder.begin_independent_step(copying);
    recorder.name(pose_.handle());
    if (pose.buffer == VK_NULL_HANDLE) {
        recorder.frame().upload(recorder.commands(), pose_, pose.points);
    } else if (count > 0) {
        const VkBufferCopy region{pose.offset, 0, (count - 1) * stride_ + sizeof(Float3)};
        recorder.vk().CmdCopyBuffer(recorder.commands(), pose.buffer, pose_.handle(), 1, &region);
    }
}

void PosedPoints::apply(Recorder& recorder, PatchBinding any, const Placement& placement, std::size_t sets) const {
    recorder.begin_step(computing);
    const std::size_t floats = stride_ / sizeof(float);
    for (std::size_t k = 0; k < buffers_.size(); ++k) {
        const RiggedBuffer& rest = rig_->buffers()[k];
        recorder.name(buffers_[k].handle());
        recorder.dispatch({Shader::nets_pose_comp}, any, sets_[k].handle(),
                          {.color = Float4(placement.origin, 1 / placement.scale),
                           .count = narrow(rest.row_count),
                           .grid_size = {narrow(floats), narrow(floats * rig_->rig().points.size())},
                           .point_count = narrow(rest.buffer->size() / sizeof(Float3))},
                          divide_up(rest.row_count, work_group_size), sets);
    }
}

}  // namespace camber::vulkan
