#include "vulkan/device/pool_allocator.hpp"

#include <algorithm>
#include <list>
#include <map>
#include <optional>

#include "base/failure.hpp"
#include "vulkan/device/owned.hpp"

namespace camber::vulkan {
namespace {

/// One VkDeviceMemory, with the gaps between what lies in it.
struct MemoryBlock {
    std::optional<VkDeviceSize> take(const VkMemoryRequirements& wanted) {
        for (auto gap = gaps.begin(); gap != gaps.end(); ++gap) {
            const auto [start, end] = *gap;
            const VkDeviceSize offset = (start + wanted.alignment - 1) / wanted.alignment * wanted.alignment;
            if (offset + wanted.size <= end) {
                gaps.erase(gap);
                if (offset + wanted.size < end) {
                    gaps[offset + wanted.size] = end;
                }
                taken[offset] = {start, offset + wanted.size};
                return offset;
            }
        }
        return std::nullopt;
    }

    void give_back(VkDeviceSize offset) {
        auto [start, end] = taken.at(offset);
        taken.erase(offset);
        if (const auto after = gaps.extract(end)) {
            end = after.mapped();
        }
        if (const auto next = gaps.lower_bound(start); next != gaps.begin() && std::prev(next)->second == start) {
            start = std::prev(next)->first;
        }
        gaps[start] = end;
    }

    Owned<VkDeviceMemory> memory;
    std::pair<std::uint32_t, MemoryUse> kind;
    VkDeviceSize size;
    std::byte* mapped = nullptr;
    std::map<VkDeviceSize, VkDeviceSize> gaps{{0, size}};                   ///< From the start to the end.
    std::map<VkDeviceSize, std::pair<VkDeviceSize, VkDeviceSize>> taken{};  ///< By offset: with its padding.
};

class PoolAllocator final : public Allocator {
public:
    PoolAllocator(const Api& vk, const DeviceHandles& handles, VkMemoryAllocateFlags flags)
        : vk_(&vk), device_(handles.device), flags_(flags) {
        vk.GetPhysicalDeviceMemoryProperties(handles.physical_device, &memory_);
    }

    Result<Allocation> allocate(const VkMemoryRequirements& requirements, MemoryUse use) override {
        return guarded([&] {
            const std::pair kind(choose_type(requirements.memoryTypeBits, use), use);
            VkDeviceSize held = 0;
            const auto within = [](const MemoryBlock& block, VkDeviceSize offset) {
                return Allocation{block.memory, offset, block.mapped ? block.mapped + offset : nullptr};
            };
            for (MemoryBlock& block : blocks_) {
                if (const std::optional<VkDeviceSize> offset =
                        block.kind == kind ? block.take(requirements) : std::nullopt) {
                    return within(block, *offset);
                }
                held += block.kind == kind ? block.size : 0;
            }
            // Each block triples what is held, so there are few.
            const VkDeviceSize size = std::max(requirements.size, std::clamp(2 * held, smallest_block, largest_block));
            MemoryBlock& block = blocks_.emplace_back(make_block(kind, size));
            return within(block, block.take(requirements).value_or(0));
        });
    }

    void release(const Allocation& allocation) noexcept override {
        const auto block =
            std::ranges::find_if(blocks_, [&](const MemoryBlock& own) { return own.memory == allocation.memory; });
        block->give_back(allocation.offset);
        if (block->taken.empty()) {
            blocks_.erase(block);
        }
    }

private:
    static constexpr VkDeviceSize smallest_block = VkDeviceSize{1} << 20U;
    static constexpr VkDeviceSize largest_block = VkDeviceSize{128} << 20U;

    [[nodiscard]] MemoryBlock make_block(std::pair<std::uint32_t, MemoryUse> kind, VkDeviceSize size) const {
        const VkMemoryAllocateFlagsInfo flags{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, nullptr, flags_};
        const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, flags_ != 0 ? &flags : nullptr, size,
                                        kind.first};
        MemoryBlock block{
            {device_, vk_->AllocateMemory, vk_->FreeMemory, info, fmt::format("allocate {} bytes", size)}, kind, size};
        if (kind.second != MemoryUse::device) {
            check(vk_->MapMemory(device_, block.memory, 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void**>(&block.mapped)),
                  "map memory");
        }
        return block;
    }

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
    VkMemoryAllocateFlags flags_;
    VkPhysicalDeviceMemoryProperties memory_{};
    std::list<MemoryBlock> blocks_;
};

}  // namespace

std::unique_ptr<Allocator> make_pool_allocator(const Api& vk, const DeviceHandles& handles, VkBufferUsageFlags usage) {
    const bool has_addresses = (usage & VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT) != 0;
    return std::make_unique<PoolAllocator>(vk, handles, has_addresses ? VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT : 0);
}

}  // namespace camber::vulkan
