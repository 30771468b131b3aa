#include "vulkan/passes/device_nets.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "vulkan/model/uniform.hpp"

namespace camber::vulkan {

DeviceNets::DeviceNets(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, NetsShape shape)
    : model_(std::move(model)),
      shape_(shape),
      uniform_stride_(std::max<std::size_t>(std::bit_ceil(sizeof(FrameUniform)),
                                            recorder.context().limits.minUniformBufferOffsetAlignment)),
      uniforms_(recorder.context(), "uniforms", uniform_stride_ * recorder.context().frames_in_flight,
                VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, MemoryUse::upload),
      instances_(storage_buffer(recorder.context(), "instances", copies() * sizeof(InstanceRecord))),
      tallies_(recorder.context(), "tallies", (recorder.context().frames_in_flight + 1) * sizeof(Tally),
               VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, MemoryUse::read_back) {
    for (const Chunk& chunk : model_->chunks()) {
        if (shape.has_bezier_nets) {
            bezier_points_.push_back(storage_buffer(recorder.context(), "Bezier nets", copies() * chunk.points.size()));
        }
        sets_.push_back(make_set(recorder, chunk, {&chunk.records, &chunk.records, &chunk.records}));
    }
    for (const auto& [object, grid] : model_->grids()) {
        const auto array = [&, size = copies() * grid.knots.size()] {
            return storage_buffer(recorder.context(), "slopes", size);
        };
        std::array slopes{array(), array(), array()};
        DescriptorSet set(recorder.context(), recorder.layouts().work,
                          std::array{grid.knots.whole(), slopes[0].whole(), slopes[1].whole(), slopes[2].whole()});
        solutions_.emplace(object, Solution{std::move(slopes), std::move(set)});
    }
}

DescriptorSet DeviceNets::make_set(const Recorder& recorder, const Chunk& chunk,
                                   const std::array<const Buffer*, 3>& tiles) const {
    const Buffer& bezier = shape_.has_bezier_nets ? bezier_points_[model_->number_of(chunk)] : chunk.points;
    return {recorder.context(), recorder.layouts().patches,
            std::array{VkDescriptorBufferInfo{uniforms_.handle(), 0, uniform_stride_}, chunk.records.whole(),
                       chunk.points.whole(), bezier.whole(), chunk.blends.whole(), instances_.whole(),
                       tiles[0]->whole(), tiles[1]->whole(), tiles[2]->whole()}};
}

Specialization DeviceNets::specialize(const Run& run) const {
    return {.degree_u = narrow(run.degrees.u),
            .degree_v = narrow(run.degrees.v),
            .family = run.family,
            .instanced = static_cast<VkBool32>(shape_.instance_count > 0)};
}

void DeviceNets::update(Recorder& recorder, const Request& request) {
    const FrameUniform uniform = make_uniform(*model_, request);
    uniform_offset_ = recorder.slot().place() * uniform_stride_;
    std::memcpy(&uniforms_.mapped()[uniform_offset_], &uniform, sizeof(uniform));
    beta_ = request.instances.empty() ? request.beta : Beta{};

    instances_wanted_.resize(request.instances.size());
    std::ranges::transform(request.instances, instances_wanted_.begin(),
                           [&](const Instance& instance) { return pack(instance, model_->set().placement()); });
    if (instances_wanted_ != instances_on_device_) {
        instances_on_device_.clear();
        instances_revision_ = next(instances_revision_);
        recorder.begin_step(copying);
        recorder.slot().upload(recorder.commands(), instances_, std::span<const InstanceRecord>(instances_wanted_));
        instances_on_device_ = instances_wanted_;
    }
}

std::uint32_t DeviceNets::start_tally(const Tally& tally) {
    const std::span all = tallies_.mapped<Tally>();
    tally_ = (tally_ + 1) % narrow(all.size());
    all[tally_] = tally;
    return tally_;
}

BatchConstants DeviceNets::grid_batch(const Chunk& chunk, const Run& run) const {
    const PaddedShape& shape = model_->grids().at(run.object).shape;
    BatchConstants batch = batch_of(chunk.plan, run);
    batch.first_cell = narrow(run.patches.first - model_->set().parts()[index(run.object)].patches.first);
    batch.grid_size = {narrow(shape.rows), narrow(shape.columns)};
    return batch;
}

void DeviceNets::solve_grids(Recorder& recorder, bool along_v) const {
    recorder.begin_step(computing);
    model_->for_each_run([&](const Chunk& chunk, const Run& run) {
        // A grid is solved whole, with the run that starts it.
        if (!run.smooth || grid_batch(chunk, run).first_cell > 0 || (along_v && run.is_curve())) {
            return;
        }
        const PaddedShape& shape = model_->grids().at(run.object).shape;
        const Specialization constants{.variant = static_cast<VkBool32>(along_v),
                                       .instanced = specialize(run).instanced};
        recorder.dispatch({Shader::smooth_slopes_comp, constants}, binding(chunk),
                          solutions_.at(run.object).set.handle(), grid_batch(chunk, run),
                          divide_up(shape.rows * (along_v ? shape.columns : shape.width()), work_group_size), copies());
    });
}

void DeviceNets::derive_run(Recorder& recorder, const Chunk& chunk, const Run& run) const {
    const Specialization any_degrees{.family = run.family, .instanced = specialize(run).instanced};
    const std::size_t one_each = divide_up(run.records.count, work_group_size);
    // A work group takes four cells, or two nets.
    const std::size_t sixteen_each = divide_up(run.records.count, run.is_multi_sided() ? 4 : 2);
    if (run.smooth) {
        recorder.dispatch({Shader::smooth_nets_comp, any_degrees}, binding(chunk),
                          solutions_.at(run.object).set.handle(), grid_batch(chunk, run), one_each, copies());
        return;
    }
    const ComputeKey key =
        run.is_multi_sided()
            ? ComputeKey{Shader::cell_nets_comp, specialize(run)}
            : ComputeKey{run.is_plain_bicubic() ? Shader::bicubic_nets_comp : Shader::nets_comp, any_degrees};
    recorder.dispatch(key, binding(chunk), VK_NULL_HANDLE, batch_of(chunk.plan, run),
                      run.is_plain_bicubic() ? one_each : sixteen_each, copies());
}

void DeviceNets::derive(Recorder& recorder, bool with_cells) {
    const bool nets_are_due = derived_ != stamp();
    const bool cells_are_due = with_cells && cells_derived_ != model_->revision();
    if (!nets_are_due && !cells_are_due) {
        return;
    }
    derived_.reset();
    if (nets_are_due && !solutions_.empty()) {
        solve_grids(recorder, false);
        solve_grids(recorder, true);
    }
    recorder.begin_step(computing);
    model_->for_each_run([&](const Chunk& chunk, const Run& run) {
        if (run.is_multi_sided() ? cells_are_due : nets_are_due) {
            derive_run(recorder, chunk, run);
        }
    });
    derived_ = stamp();
    cells_derived_ = cells_are_due ? model_->revision() : cells_derived_;
}

}  // namespace camber::vulkan
