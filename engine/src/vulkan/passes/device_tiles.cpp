#include "vulkan/passes/device_tiles.hpp"

#include "geometry/internal/edges.hpp"
#include "vulkan/passes/capacity.hpp"

namespace camber::vulkan {
namespace {

/// The part of a sampling that decides the size of the buffers.
Sampling sizing_of(const Sampling& sampling) {
    return {std::holds_alternative<Level>(sampling.density) ? sampling.density : PixelError{}, sampling.diagonal};
}

std::size_t plan_size(const DeviceModel& model) {
    std::size_t runs = 0;
    for (const Chunk& chunk : model.chunks()) {
        runs += chunk.plan.runs.size() + 1;
    }
    return plan_header_size + runs * sizeof(RunPlan);
}

}  // namespace

DeviceTiles::DeviceTiles(const Recorder& recorder, std::shared_ptr<DeviceNets> nets, const Request& request)
    : nets_(std::move(nets)),
      backend_(request.backend),
      capacity_for_(sizing_of(request.sampling)),
      topology_(nets_->model().topology()),
      slots_(storage_buffer(recorder.context(), "seam levels",
                            nets_->copies() * nets_->model().slot_count() * sizeof(std::uint32_t))),
      plan_(storage_buffer(recorder.context(), "tile plan", plan_size(nets_->model()),
                           VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT)) {
    Context& context = recorder.context();
    const std::vector<Capacity> capacities = tile_capacities(context, nets_->model(), request);
    std::size_t first_run = 0;
    for (const Chunk& chunk : nets_->model().chunks()) {
        const Capacity capacity = capacities[parts_.size()];
        Buffer edges = storage_buffer(context, "edges", chunk.plan.record_count * sizeof(Quad));
        Buffer patterns = storage_buffer(context, "patterns", nets_->copies() * chunk.plan.record_count * sizeof(Quad));
        Buffer tiles = storage_buffer(context, "tiles", capacity.tiles * sizeof(Quad));
        DescriptorSet patch_set = nets_->make_set(recorder, chunk, {&patterns, &tiles, &plan_});
        DescriptorSet level_set(context, recorder.layouts().work,
                                std::array{slots_.whole(), edges.whole(), nets_->tallies().whole(), edges.whole()});
        Part& added =
            parts_.emplace_back(Part{capacity, first_run, std::move(edges), std::move(patterns), std::move(tiles),
                                     std::move(patch_set), std::move(level_set), std::nullopt});
        first_run += chunk.plan.runs.size() + 1;
        if (backend_ == Backend::compute) {
            const VkDeviceSize command =
                plan_header_size + (first_run - 1) * sizeof(RunPlan) + offsetof(RunPlan, draw_indexed);
            buffers_.push_back(
                added.mesh.emplace(recorder, capacity.vertices, capacity.triangles)
                    .describe(overlap(chunk.plan.patches, nets_->model().set().all()), {plan_.handle(), command}));
        }
    }
}

bool DeviceTiles::serves(const DeviceNets& nets, const Request& request) const {
    return &nets == nets_.get() && request.backend == backend_ && sizing_of(request.sampling) == capacity_for_ &&
           topology_ == nets.model().topology();
}

PatchBinding DeviceTiles::binding(const Chunk& chunk) const {
    return {part(chunk).patch_set.handle(), nets_->binding(chunk).uniform_offset};
}

BatchConstants DeviceTiles::batch_of(const Chunk& chunk, const Run& run) const {
    BatchConstants batch = vulkan::batch_of(chunk.plan, run);
    batch.run = narrow(part(chunk).first_run + static_cast<std::size_t>(&run - chunk.plan.runs.data()));
    batch.capacity = part(chunk).capacity;
    return batch;
}

VkDeviceSize DeviceTiles::place_in_plan(const Chunk& chunk, const Run& run) const {
    return plan_header_size + batch_of(chunk, run).run * sizeof(RunPlan);
}

void DeviceTiles::clear(Recorder& recorder) {
    recorder.begin_step(copying);
    if (!has_edges_) {
        const DeviceModel& model = nets_->model();
        const Edges edges(model.set());
        for (const Chunk& chunk : model.chunks()) {
            recorder.slot().upload<Quad>(recorder.commands(), part(chunk).edges,
                                         pack_edges(model.set(), edges, chunk.plan));
        }
        has_edges_ = true;
    }
    for (const Buffer* buffer : {&slots_, &plan_}) {
        recorder.vk().CmdFillBuffer(recorder.commands(), buffer->handle(), 0, VK_WHOLE_SIZE, 0);
    }
}

void DeviceTiles::for_each_item(Recorder& recorder, Shader shader) const {
    recorder.begin_step(computing);
    nets_->model().for_each_run([&](const Chunk& chunk, const Run& run) {
        Specialization constants{.family = run.is_multi_sided() ? ShaderFamily::curved : ShaderFamily::tensor};
        if (shader == Shader::tile_needs_comp) {
            constants = run.is_multi_sided() ? constants : nets_->specialize(run);
            constants.instanced = nets_->specialize(run).instanced;
            constants.variant = static_cast<VkBool32>(nets_->shape().has_bezier_nets);
        }
        recorder.dispatch({shader, constants}, binding(chunk), part(chunk).level_set.handle(), batch_of(chunk, run),
                          run.is_curve() ? 0 : divide_up(run.records.count, work_group_size), nets_->copies());
    });
}

void DeviceTiles::plan(Recorder& recorder, std::optional<std::uint32_t> tally) const {
    recorder.begin_step(computing);
    for (const Chunk& chunk : nets_->model().chunks()) {
        BatchConstants batch = batch_of(chunk, chunk.plan.runs[0]);
        batch.count = narrow(chunk.plan.runs.size());
        batch.mode = static_cast<std::uint32_t>(recorder.context().driver.tile_per_instance);
        batch.tally = tally.value_or(0);
        recorder.dispatch({Shader::tile_plan_comp, {.variant = static_cast<VkBool32>(tally.has_value())}},
                          binding(chunk), part(chunk).level_set.handle(), batch, 1);
    }
}

void DeviceTiles::evaluate(Recorder& recorder) const {
    recorder.begin_step(computing | reading_commands);
    nets_->model().for_each_run([&](const Chunk& chunk, const Run& run) {
        if (!run.is_curve()) {
            Specialization constants = nets_->specialize(run);
            constants.group_size = recorder.context().driver.tile_group_size;
            recorder.bind({Shader::evaluate_tiles_comp, constants}, binding(chunk), part(chunk).mesh->set.handle(),
                          batch_of(chunk, run));
            recorder.vk().CmdDispatchIndirect(recorder.commands(), plan_.handle(),
                                              place_in_plan(chunk, run) + offsetof(RunPlan, dispatch));
        }
    });
}

void DeviceTiles::update(Recorder& recorder, const Request& request) {
    const bool follows_view = std::holds_alternative<PixelError>(request.sampling.density);
    const Inputs inputs{nets_->stamp(), request.sampling, follows_view ? request.view.screen() : Screen{},
                        request.culling};
    if (listed_ == inputs) {
        return;
    }
    listed_.reset();
    clear(recorder);
    for_each_item(recorder, Shader::tile_needs_comp);
    for_each_item(recorder, Shader::tile_count_comp);
    plan(recorder, std::nullopt);
    plan(recorder, nets_->start_tally({}));
    for_each_item(recorder, Shader::tile_list_comp);
    if (backend_ == Backend::compute) {
        evaluate(recorder);
    }
    listed_ = inputs;
}

void DeviceTiles::draw(const Recorder& recorder, const Chunk& chunk, const Run& run) const {
    if (const std::optional<MeshStorage>& mesh = part(chunk).mesh) {
        mesh->bind(recorder);
        recorder.vk().CmdDrawIndexedIndirect(recorder.commands(), plan_.handle(),
                                             place_in_plan(chunk, run) + offsetof(RunPlan, draw_indexed), 1, 0);
    } else {
        recorder.vk().CmdDrawIndirect(recorder.commands(), plan_.handle(),
                                      place_in_plan(chunk, run) + offsetof(RunPlan, draw), 1, 0);
    }
}

}  // namespace camber::vulkan
