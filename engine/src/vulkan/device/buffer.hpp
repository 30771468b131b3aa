#pragma once

#include <span>

#include "vulkan/device/context.hpp"
#include "vulkan/device/owned.hpp"

namespace camber::vulkan {

/// Owns one allocation.
class Memory {
public:
    Memory(Context& context, const VkMemoryRequirements& requirements, MemoryUse use);
    Memory(Memory&& other) noexcept;
    Memory& operator=(Memory&&) = delete;
    ~Memory();

    [[nodiscard]] const Allocation& allocation() const { return allocation_; }

private:
    Context* context_;
    Allocation allocation_;
    VkDeviceSize counted_bytes_;
};

class Buffer {
public:
    /// Every buffer can be copied from and to. Size 0 is allowed.
    Buffer(Context& context, std::string_view name, VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use);

    [[nodiscard]] VkBuffer handle() const { return buffer_; }
    [[nodiscard]] VkDeviceSize size() const { return size_; }
    [[nodiscard]] VkDescriptorBufferInfo whole() const { return {buffer_, 0, VK_WHOLE_SIZE}; }

    /// The content of a buffer whose use is not `device`.
    template <class T = std::byte>
    [[nodiscard]] std::span<T> mapped() const {
        return {reinterpret_cast<T*>(memory_.allocation().mapped), size_ / sizeof(T)};
    }

private:
    VkDeviceSize size_;
    Owned<VkBuffer> buffer_;
    Memory memory_;
};

/// A buffer on the device that shaders read and write.
[[nodiscard]] Buffer storage_buffer(Context& context, std::string_view name, VkDeviceSize size,
                                    VkBufferUsageFlags more = 0);

}  // namespace camber::vulkan
