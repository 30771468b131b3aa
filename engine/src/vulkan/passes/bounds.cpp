#include "vulkan/passes/bounds.hpp"

namespace camber::vulkan {

void find_bounds(Recorder& recorder, const RequestBuffers& buffers, WantedBounds wanted) {
    recorder.begin_step(computing);
    for (const Partition& partition : buffers.model().partitions()) {
        for (const auto& [kind, range] : partition.plan.kinds) {
            if (!kind.is_curve()) {
                Specialization constants = buffers.specialize(kind);
                constants.split = wanted.bits();
                recorder.dispatch({Shader::tiles_bounds_comp, constants}, buffers.binding(partition), VK_NULL_HANDLE,
                                  buffers.constants(partition, range), divide_up(range.item_count(), work_group_size),
                                  std::max<std::size_t>(buffers.net_sets(), 1));
            }
        }
    }
}

}  // namespace camber::vulkan
