#pragma once

#include <camber/headless/gpu.hpp>

namespace camber::test {

/// The caller frees it.
[[nodiscard]] VkDeviceMemory allocate_memory(const headless::Gpu& gpu, const VkMemoryRequirements& needs,
                                             VkMemoryPropertyFlags flags);

/// A host's mapped buffer, to copy to and from.
class HostBuffer {
public:
    HostBuffer(const headless::Gpu& gpu, VkDeviceSize size);
    ~HostBuffer();
    HostBuffer(const HostBuffer&) = delete;
    HostBuffer& operator=(const HostBuffer&) = delete;

    [[nodiscard]] VkBuffer handle() const { return buffer_; }
    template <class T>
    [[nodiscard]] std::span<T> as() const {
        return {reinterpret_cast<T*>(mapped_), size_ / sizeof(T)};
    }

    /// Records a copy from the start of `source` that fills it, and the barrier for reading that.
    void fill_from(VkCommandBuffer commands, VkBuffer source) const;

private:
    VkDevice device_;
    VkDeviceSize size_;
    VkBuffer buffer_{};
    VkDeviceMemory memory_{};
    std::byte* mapped_ = nullptr;
};

void show_copies_to_host(VkCommandBuffer commands);

}  // namespace camber::test
