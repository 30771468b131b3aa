#include "vulkan/device/frame_resources.hpp"

namespace camber::vulkan {
namespace {

constexpr std::size_t least_block_size = std::size_t{64} << 10U;
constexpr std::size_t largest_alignment = 16;  // of the structures that shaders read

}  // namespace

void FrameResources::reset() {
    kept_.clear();
    // A frame that uploads as much as the last finds its buffers again. Those that went unused are freed.
    const std::size_t used = block_ + (filled_ > 0 ? 1 : 0);
    while (staging_.size() > used && (staging_.size() > 1 || staging_[0].size() > least_block_size)) {
        staging_.pop_back();
    }
    block_ = 0;
    filled_ = 0;
}

std::span<std::byte> FrameResources::stage_bytes(VkCommandBuffer commands, const Buffer& buffer, std::size_t offset,
                                                 std::size_t size) {
    if (size == 0) {
        return {};
    }
    while (block_ < staging_.size() && filled_ + size > staging_[block_].size()) {
        ++block_;
        filled_ = 0;
    }
    if (block_ == staging_.size()) {
        staging_.emplace_back(*context_, "staging", std::max(size, least_block_size), 0, MemoryUse::upload);
    }
    const VkBufferCopy region{filled_, offset, size};
    context_->vk.CmdCopyBuffer(commands, staging_[block_].handle(), buffer.handle(), 1, &region);
    context_->statistics.uploaded_bytes += size;
    filled_ += (size + largest_alignment - 1) / largest_alignment * largest_alignment;
    return staging_[block_].mapped().subspan(region.srcOffset, size);
}

}  // namespace camber::vulkan
