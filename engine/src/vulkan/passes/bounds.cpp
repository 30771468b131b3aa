#include "vulkan/passes/bounds.hpp"

namespace camber::vulkan {

namespace {

/// A step in which each of those pieces gets some invocations, for each set of nets.
void for_each_piece(Recorder& recorder, const RequestBuffers& buffers, std::optional<Revision> changed_since,
                    const ComputeKey& pass, std::size_t invocations) {
    recorder.begin_step(computing);
    for (const auto& [partition, kind, range] : buffers.model().ranges_changed_since(changed_since)) {
        if (!kind.is_curve()) {
            ComputeKey key{pass.shader, buffers.specialize(kind)};
            key.constants.split = pass.constants.split;
            key.constants.ranged = to_flag(pass.constants.ranged == VK_TRUE && partition->plan.has_ranged_sides());
            recorder.dispatch(key, buffers.binding(*partition), VK_NULL_HANDLE, buffers.constants(*partition, range),
                              divide_up(invocations * range.item_count(), work_group_size),
                              std::max<std::size_t>(buffers.net_sets(), 1));
        }
    }
}

}  // namespace

void find_bounds(Recorder& recorder, const RequestBuffers& buffers, WantedBounds wanted,
                 std::optional<Revision> made_at) {
    for_each_piece(recorder, buffers, made_at, {Shader::tiles_bounds_comp, {.split = wanted.bits()}}, 1);
}

void sum_rims(Recorder& recorder, const RequestBuffers& buffers) {
    for_each_piece(recorder, buffers, std::nullopt, {Shader::tiles_rims_comp, {.ranged = VK_TRUE}},
                   shader::rim_samples);
}

}  // namespace camber::vulkan
