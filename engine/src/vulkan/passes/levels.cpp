#include "vulkan/passes/levels.hpp"

#include "vulkan/model/frame_uniform.hpp"
#include "vulkan/model/packing.hpp"
#include "vulkan/passes/capacity.hpp"

namespace camber::vulkan {
namespace {

/// The part of a sampling that decides the size of the buffers.
Sampling sizing_of(const Sampling& sampling) {
    return {std::holds_alternative<Level>(sampling.density) ? sampling.density : PixelError{}, sampling.diagonal};
}

VkDeviceSize plan_size(const RequestBuffers& buffers) {
    const DeviceModel& model = buffers.model();
    return plan_offset(plan_entry(model, model.partitions().size())) +
           buffers.room_for_copies() * model.edge_count() * sizeof(std::uint32_t);
}

}  // namespace

TileLists::TileLists(const Recorder& recorder, std::shared_ptr<RequestBuffers> buffers, const Request& request,
                     std::size_t room)
    : buffers_(std::move(buffers)),
      backend_(request.backend),
      has_frames_(request.makes_texture_frames),
      sized_for_(sizing_of(request.sampling)),
      topology_(buffers_->model().topology()),
      room_(room),
      plan_(storage_buffer(recorder.context(), "plan and edge levels", plan_size(*buffers_),
                           VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT)) {
    Context& context = recorder.context();
    const DeviceModel& model = buffers_->model();
    const std::vector<Capacity> capacities =
        tile_capacities(context, model, request, {buffers_->room_for_copies(), room});
    for (const Partition& partition : model.partitions()) {
        const auto [tile_count, vertices, triangles] = capacities[partition.number];
        Buffer edges = storage_buffer(context, "edges", partition.plan.record_count * sizeof(Quad));
        Buffer tiles = storage_buffer(context, "tiles", tile_count * sizeof(Quad));
        DescriptorSet patch_set = buffers_->make_set(recorder, partition, tiles, plan_);
        DescriptorSet level_set(context, recorder.layouts().work,
                                std::array{edges.whole(), buffers_->tallies().whole(), edges.whole(), edges.whole()});
        Lists& lists = lists_.emplace_back(Lists{{tile_count, vertices, triangles},
                                                 plan_entry(model, partition.number),
                                                 std::move(edges),
                                                 std::move(tiles),
                                                 std::move(patch_set),
                                                 std::move(level_set),
                                                 std::nullopt});
        if (backend_ == Backend::compute) {
            const VkDeviceSize command = plan_offset(lists.entry) + offsetof(BatchPlan, draw_indexed);
            MeshStorage& mesh = lists.mesh.emplace(recorder, model.set(), vertices, triangles);
            if (has_frames_) {
                mesh.add_frames(recorder);
            }
            mesh_buffers_.push_back(
                mesh.describe(patches_of(model.set(), overlap(partition.plan.patches, model.set().all())),
                              {plan_.handle(), command}));
        }
    }
}

bool TileLists::serves(const Request& request) const {
    return request.backend == backend_ && request.makes_texture_frames == has_frames_ &&
           sizing_of(request.sampling) == sized_for_ && topology_ == buffers_->model().topology();
}

const MeshStorage* TileLists::mesh(const Partition& partition) const {
    const std::optional<MeshStorage>& mesh = lists_[partition.number].mesh;
    return mesh ? &*mesh : nullptr;
}

PatchBinding TileLists::binding(const Partition& partition) const {
    return {lists_[partition.number].patch_set.handle(), buffers_->binding(partition).uniform_offsets};
}

Specialization TileLists::specialize(const Partition& partition, const Batch& batch) const {
    Specialization constants = buffers_->specialize(batch);
    constants.tiled = VK_TRUE;
    constants.displaced = to_flag(buffers_->room().relief != nullptr);
    constants.ranged = to_flag(partition.plan.has_ranged_sides());
    return constants;
}

BatchConstants TileLists::constants(const Partition& partition, const Batch& batch) const {
    BatchConstants constants = buffers_->constants(partition, batch, batch.patches);
    constants.capacity = lists_[partition.number].capacity;
    constants.run =
        narrow(lists_[partition.number].entry + 1 + static_cast<std::size_t>(&batch - partition.plan.batches.data()));
    return constants;
}

BatchConstants TileLists::sheaf_constants(const Partition& partition, const Batch& batch) const {
    BatchConstants own = constants(partition, batch);
    own.run = narrow(lists_[partition.number].entry + 1 + partition.plan.batches.size() + batch.sheaf);
    own.first_entry = narrow(4 * partition.plan.batches.size());
    return own;
}

void TileLists::clear(Recorder& recorder) {
    recorder.begin_independent_step(copying);
    recorder.name(plan_.handle());
    for (const Lists& lists : lists_) {
        recorder.name(lists.edges.handle());
        recorder.name(lists.tiles.handle());
    }
    for (const Partition& partition : buffers_->model().partitions().first(has_edges_ ? 0 : lists_.size())) {
        recorder.frame().upload<Quad>(recorder.commands(), lists_[partition.number].edges,
                                      pack_edges(buffers_->model().set(), partition.plan));
    }
    has_edges_ = true;
    recorder.vk().CmdFillBuffer(recorder.commands(), plan_.handle(), 0, VK_WHOLE_SIZE, 0);
}

void TileLists::dispatch(Recorder& recorder, ComputeKey key, const Partition& partition, const GroupRange& range,
                         std::uint32_t mode) const {
    const Lists& lists = lists_[partition.number];
    BatchConstants constants = buffers_->constants(partition, range);
    constants.run = narrow(lists.entry);
    constants.capacity = lists.capacity;
    constants.tally = tally_;
    constants.mode = mode;
    key.constants.ranged = to_flag(partition.plan.has_ranged_sides());
    recorder.dispatch(key, binding(partition), lists.level_set.handle(), constants,
                      divide_up(range.item_count(), work_group_size), buffers_->copies());
}

void TileLists::place(Recorder& recorder, const Partition& partition) const {
    const DriverTraits& driver = recorder.context().driver;
    const std::size_t batches = partition.plan.batches.size();
    recorder.dispatch(
        {Shader::tiles_place_comp, {.split = driver.groups_per_tile, .variant = to_flag(driver.tile_per_instance)}},
        binding(partition), lists_[partition.number].level_set.handle(),
        {.count = narrow(batches), .run = narrow(lists_[partition.number].entry)}, divide_up(batches, work_group_size));
}

void TileLists::choose_levels(Recorder& recorder, WantedBounds bounds) {
    const auto pass = [&](const auto& work) {
        recorder.begin_step(computing);
        std::ranges::for_each(buffers_->model().partitions(), work);
    };
    clear(recorder);
    tally_ = buffers_->start_tally({});
    pass([&](const Partition& partition) {
        for (const auto& [kind, range] : partition.plan.kinds) {
            if (!kind.is_curve()) {
                ComputeKey key{Shader::tiles_needs_comp, buffers_->specialize(kind)};
                key.constants.split = bounds.bits();
                key.constants.displaced = to_flag(buffers_->room().relief != nullptr);
                dispatch(recorder, key, partition, range);
            }
        }
    });
    pass([&](const Partition& partition) {
        dispatch(recorder, {Shader::tiles_list_comp}, partition,
                 {partition.plan.surface_groups().groups, work_group_size}, shader::mode_count);
    });
    pass([&](const Partition& partition) { place(recorder, partition); });
    pass([&](const Partition& partition) {
        dispatch(recorder, {Shader::tiles_list_comp}, partition, partition.plan.surface_groups(), shader::mode_list);
    });
}

}  // namespace camber::vulkan
