#include "vulkan/model/request_buffers.hpp"

#include <algorithm>
#include <bit>

#include "base/failure.hpp"
#include "vulkan/model/frame_uniform.hpp"

namespace camber::vulkan {

static_assert(sizeof(Tally) == sizeof(shader::TallyWords) &&
              offsetof(Tally, capped) == offsetof(shader::TallyWords, capped));

RequestBuffers::RequestBuffers(Recorder& recorder, std::shared_ptr<DeviceModel> model, RequestRoom room)
    : model_(std::move(model)),
      room_(std::move(room)),
      uniforms_(recorder.context()),
      instances_(storage_buffer(recorder.context(), "instances and heights",
                                [&] {
                                    const Slice sums =
                                        room_.relief ? room_.relief->sums(std::max<std::size_t>(room_.net_sets, 1))
                                                     : Slice{};
                                    return (first_relief() + sums.first + sums.count) * sizeof(Quad);
                                }())),
      tallies_(recorder.context(), "tallies", (recorder.context().frames_in_flight + 1) * sizeof(Tally),
               VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, MemoryUse::read_back) {
    std::ranges::fill(tallies_.mapped<Tally>(), Tally{});
    Context& context = recorder.context();
    const std::size_t net_sets = room_.net_sets;
    if (room_.pose_stride) {
        model_->rig().upload_tables(recorder);
        posed_.emplace(recorder, model_->rig(), net_sets, *room_.pose_stride);
    }
    for (const Partition& partition : model_->partitions()) {
        if (net_sets > 0) {
            nets_.push_back(storage_buffer(context, "Bezier nets",
                                           (room_.tracks_motion ? 2 : 1) * net_sets * partition.points.size()));
        }
        const std::size_t bounds =
            first_bounds(partition) + (room_.measure == ErrorMeasure::shape ? 2 : 1) * bounds_count(partition);
        patterns_and_bounds_.push_back(
            storage_buffer(context, "patterns and bounds", bounds * sizeof(shader::CamberBounds)));
        sets_.push_back(make_set(recorder, partition, partition.records, partition.records));
    }
    for (const auto& [object, grid] : model_->grids()) {
        const auto array = [&, size = net_sets * grid.knots.size()] { return storage_buffer(context, "slopes", size); };
        std::array slopes{array(), array(), array()};
        const Buffer& knots = posed_ ? posed_->buffer(sets_.size() + slopes_.size()) : grid.knots;
        DescriptorSet set(context, recorder.layouts().work,
                          std::array{knots.whole(), slopes[0].whole(), slopes[1].whole(), slopes[2].whole()});
        slopes_.emplace(object, GridSlopes{std::move(slopes), std::move(set)});
    }
}

std::size_t RequestBuffers::first_bounds(const Partition& partition) const {
    return divide_up(room_for_copies() * partition.plan.record_count * sizeof(Quad), sizeof(shader::CamberBounds));
}

std::size_t RequestBuffers::bounds_count(const Partition& partition) const {
    return std::max<std::size_t>(room_.net_sets, 1) * partition.plan.record_count;
}

std::size_t RequestBuffers::first_relief() const {
    return (room_.tracks_motion ? 2 : 1) * std::max<std::size_t>(room_.instances, 1) * sizeof(shader::Instance) /
           sizeof(Quad);
}

DescriptorSet RequestBuffers::make_set(const Recorder& recorder, const Partition& partition, const Buffer& tiles,
                                       const Buffer& plan) const {
    const Buffer& points = posed_ ? posed_->buffer(partition.number) : partition.points;
    const auto [view, views] = uniforms_.ranges();
    const Buffer& nets = room_.net_sets > 0 ? nets_[partition.number] : partition.points;
    return {recorder.context(), recorder.layouts().patches,
            std::array{view, partition.records.whole(), points.whole(), nets.whole(), partition.tables.whole(),
                       instances_.whole(), patterns_and_bounds_[partition.number].whole(), tiles.whole(), plan.whole(),
                       views}};
}

Specialization RequestBuffers::specialize(const NetKind& kind) const {
    return {.degree_u = narrow(kind.degrees.u),
            .degree_v = narrow(kind.degrees.v),
            .type = kind.type,
            .instanced = to_flag(instance_count_ > 0)};
}

Specialization RequestBuffers::specialize(const Batch& batch) const {
    Specialization constants = specialize(batch.kind);
    if (batch.first_origin) {
        constants.type = batch.kind.rule == NetRule::toward_taut ? NetType::cage : NetType::mosaic;
    }
    return constants;
}

BatchConstants RequestBuffers::constants(const Partition& partition) const {
    return {.first_cell = narrow(partition.plan.patches.first),
            .record_count = narrow(partition.plan.record_count),
            .point_count = narrow(partition.plan.point_count),
            .first_bounds = narrow(first_bounds(partition)),
            .use_starts = narrow(4 * partition.plan.tables.use_starts),
            .to_shapes = narrow(bounds_count(partition))};
}

BatchConstants RequestBuffers::constants(const Partition& partition, const Batch& batch, PatchRange patches) const {
    BatchConstants result = constants(partition);
    patches = batch.first_origin ? PatchRange{batch.patches.first, batch.records.count} : patches;
    result.chunk_start = batch.chunk_start(model_->set());
    result.instance = narrow(index(batch.model));
    result.first_patch = narrow(batch.records.first + patches.first - batch.patches.first);
    result.count = narrow(patches.count);
    result.blend_start = batch.blend_start();
    return result;
}

BatchConstants RequestBuffers::constants(const Partition& partition, const GroupRange& range) const {
    BatchConstants result = constants(partition);
    result.first_entry = narrow(range.groups.first);
    result.count = narrow(range.groups.count);
    result.group_stride = narrow(range.stride);
    return result;
}

ViewNumber RequestBuffers::add_view(Recorder& recorder, const Request& request) {
    shader::Frame uniform = make_uniform(*model_, request);
    uniform.own_nets = to_flag(room_.net_sets > 1);
    uniform.own_points = to_flag(posed_.has_value());
    uniform.relief = narrow(first_relief());
    if (room_.tracks_motion && last_instance_count_) {
        uniform.last_nets = narrow(room_.net_sets);
        uniform.last_instances = narrow(room_.instances);
        uniform.last_copies = narrow(std::max<std::size_t>(*last_instance_count_, 1));
    }
    return uniforms_.add(recorder, uniform);
}

void RequestBuffers::update(Recorder& recorder, const Request& request) {
    for (const std::vector<Buffer>* buffers : {&nets_, &patterns_and_bounds_}) {
        std::ranges::for_each(*buffers, [&](const Buffer& buffer) { recorder.name(buffer.handle()); });
    }
    recorder.name(instances_.handle());
    recorder.name(tallies_.handle());
    for (const auto& [object, slopes] : slopes_) {
        std::ranges::for_each(slopes.buffers, [&](const Buffer& buffer) { recorder.name(buffer.handle()); });
    }

    if (is_new_ && room_.relief) {
        room_.relief->upload(recorder, instances_, first_relief());
    }
    if (posed_ && request.pose) {
        posed_->take(recorder, *request.pose, copies_for(request.instances.size()));
        pose_revision_ = next(pose_revision_);
    }
    if (room_.tracks_motion && !packed_instances_.empty() && !std::exchange(has_last_instances_, true)) {
        recorder.begin_independent_step(copying);
        recorder.frame().upload<shader::Instance>(recorder.commands(), instances_, packed_instances_, room_.instances);
    }
    if (!request.instances.empty() && (!std::ranges::equal(request.instances, instances_on_device_) ||
                                       instances_placement_ != model_->set().placement())) {
        update_instances(recorder, request.instances);
    }
    last_instance_count_ = std::exchange(is_new_, false) ? std::nullopt : std::optional(instance_count_);
    instance_count_ = request.instances.size();
    beta_ = request.instances.empty() ? request.beta : Beta{};
    uniforms_.start(recorder.frame());
    static_cast<void>(add_view(recorder, request));
}

void RequestBuffers::update_instances(Recorder& recorder, std::span<const Instance> instances) {
    std::vector<shader::Instance> packed(instances.size());
    std::ranges::transform(instances, packed.begin(),
                           [&](const Instance& instance) { return pack(instance, model_->set().placement()); });
    if (!std::ranges::equal(instances, instances_on_device_, {}, &Instance::beta, &Instance::beta)) {
        betas_revision_ = next(betas_revision_);
    }
    instances_revision_ = next(instances_revision_);
    instances_on_device_.clear();
    recorder.begin_independent_step(copying);
    recorder.frame().upload<shader::Instance>(recorder.commands(), instances_, packed);
    instances_on_device_.assign(instances.begin(), instances.end());
    packed_instances_ = std::move(packed);
    has_last_instances_ = false;
    instances_placement_ = model_->set().placement();
}

void RequestBuffers::apply_pose(Recorder& recorder) const {
    if (posed_ && !sets_.empty()) {
        posed_->apply(recorder, binding(model_->partitions().front()), model_->set().placement(), copies());
    }
}

void RequestBuffers::keep_nets(Recorder& recorder) const {
    recorder.begin_independent_step(copying);
    for (const Buffer& nets : nets_) {
        const VkBufferCopy half{0, nets.size() / 2, nets.size() / 2};
        recorder.vk().CmdCopyBuffer(recorder.commands(), nets.handle(), nets.handle(), 1, &half);
    }
}

void RequestBuffers::clear_rims(Recorder& recorder) const {
    if (const Slice sums = room_.relief->sums(std::max<std::size_t>(net_sets(), 1)); sums.count > 0) {
        recorder.begin_independent_step(copying);
        recorder.vk().CmdFillBuffer(recorder.commands(), instances_.handle(),
                                    (first_relief() + sums.first) * sizeof(Quad), sums.count * sizeof(Quad), 0);
    }
}

std::uint32_t RequestBuffers::start_tally(const Tally& tally) {
    const std::span all = tallies_.mapped<Tally>();
    tally_ = (tally_ + 1) % narrow(all.size());
    all[tally_] = tally;
    return tally_;
}

}  // namespace camber::vulkan
