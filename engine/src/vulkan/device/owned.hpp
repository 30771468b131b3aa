#pragma once

#include <utility>

#include "vulkan/device/api.hpp"

namespace camber::vulkan {

/// Owns one object of a device.
template <class Handle>
class Owned {
public:
    using Destroy = void (*)(VkDevice, Handle, const VkAllocationCallbacks*);
    template <class Info>
    using Create = VkResult (*)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*);

    Owned() = default;
    Owned(VkDevice device, Handle handle, Destroy destroy) : device_(device), handle_(handle), destroy_(destroy) {}
    template <class Info>
    Owned(VkDevice device, Create<Info> create, Destroy destroy, const Info& info, std::string_view action)
        : device_(device), destroy_(destroy) {
        check(create(device, &info, nullptr, &handle_), action);
    }
    Owned(Owned&& other) noexcept { *this = std::move(other); }
    Owned& operator=(Owned&& other) noexcept {
        std::swap(device_, other.device_);
        std::swap(handle_, other.handle_);
        std::swap(destroy_, other.destroy_);
        return *this;
    }
    ~Owned() {
        if (handle_ != VK_NULL_HANDLE) {
            destroy_(device_, handle_, nullptr);
        }
    }

    operator Handle() const { return handle_; }

private:
    VkDevice device_ = VK_NULL_HANDLE;
    Handle handle_ = VK_NULL_HANDLE;
    Destroy destroy_ = nullptr;
};

/// A count as Vulkan takes it. The sizes of buffers keep every such count in range.
[[nodiscard]] constexpr std::uint32_t narrow(std::size_t count) {
    return static_cast<std::uint32_t>(count);
}

}  // namespace camber::vulkan
