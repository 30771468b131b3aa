#include "tests/vulkan/host_buffer.hpp"

namespace camber::test {

VkDeviceMemory allocate_memory(const headless::Gpu& gpu, const VkMemoryRequirements& needs,
                               VkMemoryPropertyFlags flags) {
    VkPhysicalDeviceMemoryProperties kinds{};
    vkGetPhysicalDeviceMemoryProperties(gpu.handles().physical_device, &kinds);
    VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size};
    while ((needs.memoryTypeBits >> info.memoryTypeIndex & 1U) == 0 ||
           (~kinds.memoryTypes[info.memoryTypeIndex].propertyFlags & flags) != 0) {
        ++info.memoryTypeIndex;
    }
    VkDeviceMemory memory{};
    vkAllocateMemory(gpu.handles().device, &info, nullptr, &memory);
    return memory;
}

HostBuffer::HostBuffer(const headless::Gpu& gpu, VkDeviceSize size) : device_(gpu.handles().device), size_(size) {
    const VkBufferCreateInfo info{VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0, size,
                                  VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    vkCreateBuffer(device_, &info, nullptr, &buffer_);
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device_, buffer_, &needs);
    memory_ = allocate_memory(gpu, needs, VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    vkBindBufferMemory(device_, buffer_, memory_, 0);
    vkMapMemory(device_, memory_, 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void**>(&mapped_));
}

HostBuffer::~HostBuffer() {
    vkDestroyBuffer(device_, buffer_, nullptr);
    vkFreeMemory(device_, memory_, nullptr);
}

void HostBuffer::fill_from(VkCommandBuffer commands, VkBuffer source) const {
    const VkBufferCopy all{.size = size_};
    vkCmdCopyBuffer(commands, source, buffer_, 1, &all);
    show_copies_to_host(commands);
}

void show_copies_to_host(VkCommandBuffer commands) {
    const VkMemoryBarrier read{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_TRANSFER_WRITE_BIT,
                               VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &read, 0, nullptr,
                         0, nullptr);
}

}  // namespace camber::test
