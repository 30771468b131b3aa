#include "vulkan/passes/nets.hpp"

namespace camber::vulkan {
namespace {

class NetsPass {
public:
    NetsPass(Recorder& recorder, const RequestBuffers& buffers) : recorder_(&recorder), buffers_(&buffers) {}

    /// A grid is solved whole, with the batch that starts it.
    void solve_slopes(bool along_v) const {
        recorder_->begin_step(computing);
        buffers_->model().for_each_batch([&](const Partition& partition, const Batch& batch) {
            if (batch.kind.rule != NetRule::smooth_grid || grid_constants(partition, batch).first_cell > 0 ||
                (along_v && batch.kind.is_curve())) {
                return;
            }
            const PaddedShape& shape = buffers_->model().grids().at(batch.object).shape;
            ComputeKey key = any_kind(Shader::nets_smooth_slopes_comp);
            key.constants.variant = to_flag(along_v);
            dispatch(key, partition, grid_constants(partition, batch),
                     shape.rows * (along_v ? shape.columns : shape.width()), buffers_->slopes(batch.object));
        });
    }

    void write_smooth_nets(const Partition& partition, const Batch& batch) const {
        dispatch(any_kind(Shader::nets_smooth_nets_comp), partition, grid_constants(partition, batch),
                 batch.records.count, buffers_->slopes(batch.object));
    }

    void apply_beta_matrix(const Partition& partition, const NetKind& kind, const GroupRange& range) const {
        const BatchConstants constants = buffers_->constants(partition, range);
        if (kind.degrees == bicubic && kind.type == NetType::polynomial) {
            dispatch(any_kind(Shader::nets_bicubic_comp), partition, constants, range.item_count());
            return;
        }
        // Two sizes of working memory serve all degrees above 5. At the larger, a full group's would pass the 16 KiB of
        // some devices.
        const Degree highest = std::max(kind.degrees.u, kind.degrees.v);
        const bool is_low = highest <= 7;
        ComputeKey key =
            any_kind(highest <= 5 ? Shader::nets_any_degrees_comp_up_to_quintic : Shader::nets_any_degrees_comp);
        key.constants.type = kind.type;
        key.constants.degree_u = is_low ? 7 : max_degree;
        key.constants.group_size = is_low ? work_group_size : work_group_size / 2;
        dispatch(key, partition, constants, (key.constants.degree_u + 1) * range.item_count());
    }

    void draw_toward_taut(const Partition& partition, const NetKind& kind, const GroupRange& range) const {
        ComputeKey key = any_kind(Shader::nets_toward_taut_comp);
        key.constants.split = narrow(kind.taut_offset() / 4);
        dispatch(key, partition, buffers_->constants(partition, range), key.constants.split * range.item_count());
    }

    void apply_stencils(const Partition& partition) const {
        BatchConstants constants = buffers_->constants(partition);
        constants.first_entry = narrow(partition.plan.tables.stencils);
        constants.count = narrow(partition.plan.stencil_count());
        dispatch(any_kind(Shader::nets_stencils_comp), partition, constants, constants.count);
    }

private:
    [[nodiscard]] ComputeKey any_kind(Shader shader) const {
        return {shader, {.group_size = work_group_size, .instanced = to_flag(buffers_->instance_count() > 0)}};
    }

    [[nodiscard]] BatchConstants grid_constants(const Partition& partition, const Batch& batch) const {
        const PaddedShape& shape = buffers_->model().grids().at(batch.object).shape;
        BatchConstants constants = buffers_->constants(partition, batch, batch.patches);
        constants.first_cell =
            narrow(batch.patches.first - buffers_->model().set().parts()[index(batch.object)].patches.first);
        constants.grid_size = {narrow(shape.rows), narrow(shape.columns)};
        return constants;
    }

    void dispatch(const ComputeKey& key, const Partition& partition, const BatchConstants& constants,
                  std::size_t invocations, VkDescriptorSet work = VK_NULL_HANDLE) const {
        recorder_->dispatch(key, buffers_->binding(partition), work, constants,
                            divide_up(invocations, key.constants.group_size), buffers_->net_sets());
    }

    Recorder* recorder_;
    const RequestBuffers* buffers_;
};

}  // namespace

void derive_nets(Recorder& recorder, const RequestBuffers& buffers, std::optional<Revision> made_at) {
    buffers.apply_pose(recorder);
    const NetsPass pass(recorder, buffers);
    const DeviceModel& model = buffers.model();
    if (!model.grids().empty()) {
        pass.solve_slopes(false);
        pass.solve_slopes(true);
    }
    recorder.begin_step(computing);
    for (const auto& [partition, kind, range] : model.ranges_changed_since(made_at)) {
        if (kind.rule == NetRule::beta_matrix) {
            pass.apply_beta_matrix(*partition, kind, range);
        } else if (kind.rule == NetRule::toward_taut) {
            pass.draw_toward_taut(*partition, kind, range);
        }
    }
    if (!model.grids().empty()) {
        model.for_each_batch([&](const Partition& partition, const Batch& batch) {
            if (batch.kind.rule == NetRule::smooth_grid) {
                pass.write_smooth_nets(partition, batch);
            }
        });
    }
    if (std::ranges::any_of(model.partitions(), [](const Partition& part) { return part.plan.stencil_count() > 0; })) {
        recorder.begin_step(computing);
        std::ranges::for_each(model.partitions(), [&](const Partition& partition) { pass.apply_stencils(partition); });
    }
}

void copy_nets(Recorder& recorder, const RequestBuffers& buffers) {
    recorder.begin_step(copying);
    for (const Partition& partition : buffers.model().partitions()) {
        if (const VkBufferCopy all{.size = partition.points.size()}; all.size > 0) {
            recorder.vk().CmdCopyBuffer(recorder.commands(), partition.points.handle(),
                                        buffers.nets(partition).handle(), 1, &all);
        }
    }
}

}  // namespace camber::vulkan
