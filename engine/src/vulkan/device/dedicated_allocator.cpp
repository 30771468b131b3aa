#include "vulkan/device/dedicated_allocator.hpp"

#include "base/failure.hpp"

namespace camber::vulkan {
namespace {

class DedicatedAllocator final : public Allocator {
public:
    DedicatedAllocator(const Api& vk, const DeviceHandles& handles) : vk_(&vk), device_(handles.device) {
        vk.GetPhysicalDeviceMemoryProperties(handles.physical_device, &memory_);
    }

    Result<Allocation> allocate(const VkMemoryRequirements& requirements, MemoryUse use) override {
        return guarded([&] {
            const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                            .allocationSize = requirements.size,
                                            .memoryTypeIndex = choose_type(requirements.memoryTypeBits, use)};
            Allocation allocation;
            check(vk_->AllocateMemory(device_, &info, nullptr, &allocation.memory),
                  fmt::format("allocate {} bytes", requirements.size));
            if (use != MemoryUse::device) {
                void* address = nullptr;
                const VkResult mapping = vk_->MapMemory(device_, allocation.memory, 0, VK_WHOLE_SIZE, 0, &address);
                if (mapping != VK_SUCCESS) {
                    release(allocation);
                    check(mapping, "map memory");
                }
                allocation.mapped = static_cast<std::byte*>(address);
            }
            return allocation;
        });
    }

    void release(const Allocation& allocation) noexcept override {
        vk_->FreeMemory(device_, allocation.memory, nullptr);
    }

private:
    [[nodiscard]] std::uint32_t choose_type(std::uint32_t allowed, MemoryUse use) const {
        constexpr VkMemoryPropertyFlags mappable =
            VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
        const VkMemoryPropertyFlags needed = use == MemoryUse::device ? 0 : mappable;
        VkMemoryPropertyFlags preferred = needed;
        if (use != MemoryUse::upload) {
            preferred |=
                use == MemoryUse::device ? VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT : VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
        }
        for (const VkMemoryPropertyFlags wanted : {preferred, needed}) {
            for (std::uint32_t type = 0; type < memory_.memoryTypeCount; ++type) {
                if ((allowed >> type & 1U) != 0 && (memory_.memoryTypes[type].propertyFlags & wanted) == wanted) {
                    return type;
                }
            }
        }
        fail("the device has no suitable type of memory");
    }

    const Api* vk_;
    VkDevice device_;
    VkPhysicalDeviceMemoryProperties memory_{};
};

}  // namespace

std::unique_ptr<Allocator> make_dedicated_allocator(const Api& vk, const DeviceHandles& handles) {
    return std::make_unique<DedicatedAllocator>(vk, handles);
}

}  // namespace camber::vulkan
