#include "vulkan/model/request_buffers.hpp"

#include <algorithm>
#include <bit>

#include "base/failure.hpp"
#include "vulkan/model/frame_uniform.hpp"

namespace camber::vulkan {

static_assert(sizeof(Tally) == sizeof(shader::TallyWords) &&
              offsetof(Tally, capped) == offsetof(shader::TallyWords, capped));

RequestBuffers::RequestBuffers(const Recorder& recorder, std::shared_ptr<const DeviceModel> model,
                               std::size_t instances, std::size_t net_sets, ErrorMeasure measure)
    : model_(std::move(model)),
      instance_room_(instances),
      net_sets_(net_sets),
      measure_(measure),
      uniform_stride_(std::max<std::size_t>(std::bit_ceil(sizeof(shader::Frame)),
                                            recorder.context().limits.minUniformBufferOffsetAlignment)),
      uniforms_(recorder.context(), "uniforms", uniform_stride_ * max_views * recorder.context().frames_in_flight,
                VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, MemoryUse::device),
      uniforms_on_device_(max_views * recorder.context().frames_in_flight),
      instances_(storage_buffer(recorder.context(), "instances", room_for_copies() * sizeof(shader::Instance))),
      tallies_(recorder.context(), "tallies", (recorder.context().frames_in_flight + 1) * sizeof(Tally),
               VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, MemoryUse::read_back) {
    std::ranges::fill(tallies_.mapped<Tally>(), Tally{});
    Context& context = recorder.context();
    for (const Partition& partition : model_->partitions()) {
        if (net_sets > 0) {
            nets_.push_back(storage_buffer(context, "Bezier nets", net_sets * partition.points.size()));
        }
        const std::size_t bounds =
            first_bounds(partition) + (measure == ErrorMeasure::shape ? 2 : 1) * bounds_count(partition);
        patterns_and_bounds_.push_back(
            storage_buffer(context, "patterns and bounds", bounds * sizeof(shader::CamberBounds)));
        sets_.push_back(make_set(recorder, partition, partition.records, partition.records));
    }
    for (const auto& [object, grid] : model_->grids()) {
        const auto array = [&, size = net_sets * grid.knots.size()] { return storage_buffer(context, "slopes", size); };
        std::array slopes{array(), array(), array()};
        DescriptorSet set(context, recorder.layouts().work,
                          std::array{grid.knots.whole(), slopes[0].whole(), slopes[1].whole(), slopes[2].whole()});
        slopes_.emplace(object, GridSlopes{std::move(slopes), std::move(set)});
    }
}

std::size_t RequestBuffers::first_bounds(const Partition& partition) const {
    return divide_up(room_for_copies() * partition.plan.record_count * sizeof(Quad), sizeof(shader::CamberBounds));
}

std::size_t RequestBuffers::bounds_count(const Partition& partition) const {
    return std::max<std::size_t>(net_sets_, 1) * partition.plan.record_count;
}

DescriptorSet RequestBuffers::make_set(const Recorder& recorder, const Partition& partition, const Buffer& tiles,
                                       const Buffer& plan) const {
    const Buffer& nets = net_sets_ > 0 ? nets_[partition.number] : partition.points;
    return {recorder.context(), recorder.layouts().patches,
            std::array{VkDescriptorBufferInfo{uniforms_.handle(), 0, uniform_stride_}, partition.records.whole(),
                       partition.points.whole(), nets.whole(), partition.tables.whole(), instances_.whole(),
                       patterns_and_bounds_[partition.number].whole(), tiles.whole(), plan.whole()}};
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
    return {.record_count = narrow(partition.plan.record_count),
            .point_count = narrow(partition.plan.point_count),
            .first_bounds = narrow(first_bounds(partition)),
            .use_starts = narrow(4 * partition.plan.tables.use_starts),
            .to_shapes = narrow(bounds_count(partition))};
}

BatchConstants RequestBuffers::constants(const Partition& partition, const Batch& batch, PatchRange patches) const {
    BatchConstants result = constants(partition);
    patches = batch.first_origin ? PatchRange{batch.patches.first, batch.records.count} : patches;
    result.chunk_start = narrow(index(patch_of(model_->set(), *batch.patches.begin()))) - narrow(batch.records.first);
    result.first_patch = narrow(batch.records.first + patches.first - batch.patches.first);
    result.count = narrow(patches.count);
    result.blend_start =
        narrow(batch.first_origin.value_or(0)) - narrow(batch.records.first) * shader::camber_origin_size;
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
    if (view_count_ == max_views) {
        fail("at most {} views can share the levels of one request", max_views);
    }
    const auto uniform =
        std::bit_cast<std::array<std::byte, sizeof(shader::Frame)>>(make_uniform(*model_, request, net_sets_ > 1));
    const std::size_t place = first_uniform_ + view_count_;
    if (std::exchange(uniforms_on_device_[place], uniform) != uniform) {
        recorder.write(uniforms_, place * uniform_stride_, uniform);
    }
    return static_cast<ViewNumber>(view_count_++);
}

void RequestBuffers::update(Recorder& recorder, const Request& request) {
    instance_count_ = request.instances.size();
    first_uniform_ = recorder.frame().place() * max_views;
    view_count_ = 0;
    static_cast<void>(add_view(recorder, request));
    beta_ = request.instances.empty() ? request.beta : Beta{};
    if (!request.instances.empty() && (!std::ranges::equal(request.instances, instances_on_device_) ||
                                       instances_placement_ != model_->set().placement())) {
        update_instances(recorder, request.instances);
    }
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
    instances_placement_ = model_->set().placement();
}

std::uint32_t RequestBuffers::start_tally(const Tally& tally) {
    const std::span all = tallies_.mapped<Tally>();
    tally_ = (tally_ + 1) % narrow(all.size());
    all[tally_] = tally;
    return tally_;
}

}  // namespace camber::vulkan
