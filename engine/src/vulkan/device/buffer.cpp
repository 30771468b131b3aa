#include "vulkan/device/buffer.hpp"

#include <algorithm>

#include "base/failure.hpp"

namespace camber::vulkan {
namespace {

VkMemoryRequirements requirements_of(const Context& context, VkBuffer buffer) {
    VkMemoryRequirements requirements{};
    context.vk.GetBufferMemoryRequirements(context.device, buffer, &requirements);
    return requirements;
}

}  // namespace

Memory::Memory(Context& context, const VkMemoryRequirements& requirements, MemoryUse use)
    : context_(&context),
      allocation_(value_or_fail(context.allocator->allocate(requirements, use))),
      counted_bytes_(use == MemoryUse::device ? requirements.size : 0) {
    context.statistics.device_bytes += counted_bytes_;
}

Memory::Memory(Memory&& other) noexcept
    : context_(std::exchange(other.context_, nullptr)),
      allocation_(other.allocation_),
      counted_bytes_(other.counted_bytes_) {}

Memory::~Memory() {
    if (context_) {
        context_->statistics.device_bytes -= counted_bytes_;
        context_->allocator->release(allocation_);
    }
}

Buffer::Buffer(Context& context, std::string_view name, VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use)
    : size_(size),
      buffer_(context.device, context.vk.CreateBuffer, context.vk.DestroyBuffer,
              VkBufferCreateInfo{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                 .size = std::max<VkDeviceSize>(size, 16),
                                 .usage = usage | VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT},
              "create a buffer"),
      memory_(context, requirements_of(context, buffer_), use) {
    const Allocation& allocation = memory_.allocation();
    check(context.vk.BindBufferMemory(context.device, buffer_, allocation.memory, allocation.offset),
          "bind a buffer's memory");
    set_name(context, buffer_, name);
}

Buffer storage_buffer(Context& context, std::string_view name, VkDeviceSize size, VkBufferUsageFlags more) {
    if (size > context.limits.maxStorageBufferRange) {
        fail("the {} need {} bytes, more than this device's maxStorageBufferRange of {}; draw fewer instances at once",
             name, size, context.limits.maxStorageBufferRange);
    }
    return {context, name, size, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | more, MemoryUse::device};
}

}  // namespace camber::vulkan
