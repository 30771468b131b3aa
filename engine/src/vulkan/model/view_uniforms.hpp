#pragma once

#include "vulkan/device/recorder.hpp"

namespace camber::vulkan {

/// Among the views that share the levels of a request. Its own is 0.
enum class ViewNumber : std::uint8_t {};

/// The uniforms of a request: for each frame in flight, one for each view.
class ViewUniforms {
public:
    explicit ViewUniforms(Context& context);

    /// Forgets the views of the last frame, but for where they looked.
    void start(const FrameResources& frame);
    /// Records the upload if it has changed. Its last_clip_from_local is filled in here.
    ViewNumber add(Recorder& recorder, shader::Frame uniform);

    [[nodiscard]] std::size_t count() const { return clips_.size(); }
    /// For the bindings of one view and of all.
    [[nodiscard]] std::array<VkDescriptorBufferInfo, 2> ranges() const;
    [[nodiscard]] std::array<std::uint32_t, 2> offsets(ViewNumber view) const;

private:
    using Bytes = std::array<std::byte, sizeof(shader::Frame)>;
    using Matrix = glm::mat<4, 4, float, glm::packed_highp>;

    Buffer buffer_;
    std::vector<Bytes> on_device_;
    std::size_t first_ = 0;
    std::vector<Matrix> clips_;
    std::vector<Matrix> last_clips_;
};

}  // namespace camber::vulkan
