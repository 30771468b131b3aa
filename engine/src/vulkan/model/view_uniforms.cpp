#include "vulkan/model/view_uniforms.hpp"

#include <bit>

#include "base/failure.hpp"

namespace camber::vulkan {
namespace {

/// No device needs an alignment of more than 256 bytes.
constexpr std::size_t uniform_stride = shader::camber_frame_size;
static_assert(uniform_stride % 256 == 0 && max_views == shader::camber_max_views);

}  // namespace

ViewUniforms::ViewUniforms(Context& context)
    : buffer_(context, "uniforms", uniform_stride * max_views * context.frames_in_flight,
              VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, MemoryUse::device),
      on_device_(max_views * context.frames_in_flight) {}

void ViewUniforms::start(const FrameResources& frame) {
    first_ = frame.place() * max_views;
    last_clips_.swap(clips_);
    clips_.clear();
}

ViewNumber ViewUniforms::add(Recorder& recorder, shader::Frame uniform) {
    const std::size_t view = count();
    if (view == max_views) {
        fail("at most {} views can share the levels of one request", max_views);
    }
    clips_.push_back(uniform.clip_from_local);
    uniform.last_clip_from_local =
        uniform.last_copies > 0 && view < last_clips_.size() ? last_clips_[view] : clips_[view];
    if (const auto bytes = std::bit_cast<Bytes>(uniform); std::exchange(on_device_[first_ + view], bytes) != bytes) {
        recorder.write(buffer_, (first_ + view) * uniform_stride, bytes);
    }
    return static_cast<ViewNumber>(view);
}

std::array<VkDescriptorBufferInfo, 2> ViewUniforms::ranges() const {
    return {{{buffer_.handle(), 0, uniform_stride}, {buffer_.handle(), 0, max_views * uniform_stride}}};
}

std::array<std::uint32_t, 2> ViewUniforms::offsets(ViewNumber view) const {
    return {narrow((first_ + index(view)) * uniform_stride), narrow(first_ * uniform_stride)};
}

}  // namespace camber::vulkan
