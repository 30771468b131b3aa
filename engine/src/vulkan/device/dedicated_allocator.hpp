#pragma once

#include <camber/vulkan/allocator.hpp>
#include <memory>

#include "vulkan/device/api.hpp"

namespace camber::vulkan {

/// One VkDeviceMemory for each allocation. A model has few buffers, so that is enough without a host's allocator.
[[nodiscard]] std::unique_ptr<Allocator> make_dedicated_allocator(const Api& vk, const DeviceHandles& handles);

}  // namespace camber::vulkan
