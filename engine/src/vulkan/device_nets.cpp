#include "vulkan/device_nets.hpp"

#include <bit>
#include <cstring>

namespace camber::vulkan {

DeviceNets::DeviceNets(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, bool with_bezier_nets)
    : model_(std::move(model)),
      has_bezier_nets_(with_bezier_nets),
      uniform_stride_(std::max<std::size_t>(std::bit_ceil(sizeof(FrameUniform)),
                                            recorder.context().limits.minUniformBufferOffsetAlignment)),
      uniforms_(recorder.context(), uniform_stride_ * recorder.context().frames_in_flight,
                VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, MemoryUse::upload) {
    for (const Chunk& chunk : model_->chunks()) {
        if (with_bezier_nets) {
            bezier_points_.push_back(storage_buffer(recorder.context(), chunk.points.size()));
        }
        const std::array buffers{VkDescriptorBufferInfo{uniforms_.handle(), 0, uniform_stride_}, chunk.records.whole(),
                                 chunk.points.whole(),
                                 (with_bezier_nets ? bezier_points_.back() : chunk.points).whole()};
        sets_.emplace_back(recorder.context(), recorder.layouts().patches, buffers);
    }
    for (const auto& [object, grid] : model_->grids()) {
        const auto array = [&, size = grid.knots.size()] { return storage_buffer(recorder.context(), size); };
        std::array slopes{array(), array(), array()};
        DescriptorSet set(recorder.context(), recorder.layouts().mesh,
                          std::array{grid.knots.whole(), slopes[0].whole(), slopes[1].whole(), slopes[2].whole()});
        solutions_.emplace(object, Solution{std::move(slopes), std::move(set)});
    }
}

PatchBinding DeviceNets::binding(const Chunk& chunk) const {
    return {sets_[static_cast<std::size_t>(&chunk - model_->chunks().data())].handle(), narrow(uniform_offset_)};
}

void DeviceNets::set_uniform(std::size_t place_in_flight, const FrameUniform& uniform) {
    uniform_offset_ = place_in_flight * uniform_stride_;
    std::memcpy(&uniforms_.mapped()[uniform_offset_], &uniform, sizeof(uniform));
}

BatchConstants DeviceNets::grid_batch(const Chunk& chunk, const Run& run) const {
    const PaddedShape& shape = model_->grids().at(run.object).shape;
    BatchConstants batch = batch_of(chunk.plan, run.patches);
    batch.first_cell = narrow(run.patches.first - model_->set().parts()[index(run.object)].patches.first);
    batch.grid_size = {narrow(shape.rows), narrow(shape.columns)};
    return batch;
}

void DeviceNets::solve_grids(Recorder& recorder, bool along_v) const {
    recorder.begin_step(computing);
    for (const Chunk& chunk : model_->chunks()) {
        for (const Run& run : chunk.plan.runs) {
            // A grid is solved whole, with the run that starts it.
            if (!run.smooth || grid_batch(chunk, run).first_cell > 0 || (along_v && run.degrees.v == 0)) {
                continue;
            }
            const PaddedShape& shape = model_->grids().at(run.object).shape;
            recorder.dispatch({Shader::smooth_slopes_comp, {.variant = static_cast<VkBool32>(along_v)}}, binding(chunk),
                              solutions_.at(run.object).set.handle(), grid_batch(chunk, run),
                              divide_up(shape.rows * (along_v ? shape.columns : shape.width()), work_group_size));
        }
    }
}

void DeviceNets::derive(Recorder& recorder, Beta beta) {
    const Stamp stamp{model_->revision(), beta};
    if (derived_ == stamp) {
        return;
    }
    derived_.reset();
    if (!solutions_.empty()) {
        solve_grids(recorder, false);
        solve_grids(recorder, true);
    }
    recorder.begin_step(computing);
    for (const Chunk& chunk : model_->chunks()) {
        for (const Run& run : chunk.plan.runs) {
            if (run.smooth) {
                recorder.dispatch({Shader::smooth_nets_comp}, binding(chunk), solutions_.at(run.object).set.handle(),
                                  grid_batch(chunk, run), divide_up(run.patches.count, work_group_size));
                continue;
            }
            const bool tuned = run.degrees == bicubic;
            recorder.dispatch({tuned ? Shader::bicubic_nets_comp : Shader::nets_comp}, binding(chunk), VK_NULL_HANDLE,
                              batch_of(chunk.plan, run.patches),
                              divide_up(run.patches.count * (tuned ? 1 : max_degree + 1), work_group_size));
        }
    }
    derived_ = stamp;
}

}  // namespace camber::vulkan
