#pragma once

#include <vulkan/vulkan_core.h>

#include <camber/geometry/result.hpp>
#include <cstddef>
#include <cstdint>

namespace camber::vulkan {

enum class MemoryUse : std::uint8_t {
    device,     ///< Only the device touches it.
    upload,     ///< The host writes it. It must be mapped and coherent.
    read_back,  ///< The host reads it. It must be mapped and coherent, and is best cached.
};

/// Whatever an allocator needs to recognise an allocation of its own.
enum class AllocationTag : std::uint64_t {};

struct Allocation {
    VkDeviceMemory memory = VK_NULL_HANDLE;
    VkDeviceSize offset = 0;
    std::byte* mapped = nullptr;  ///< The byte at `offset`, unless the use is `device`.
    AllocationTag tag{};
};

/// The source of device memory. It is called only from within calls to a Renderer, on the caller's thread.
class Allocator {
public:
    virtual ~Allocator() = default;
    [[nodiscard]] virtual Result<Allocation> allocate(const VkMemoryRequirements& requirements, MemoryUse use) = 0;
    virtual void release(const Allocation& allocation) noexcept = 0;
};

}  // namespace camber::vulkan
