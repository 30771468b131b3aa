#pragma once

#include <camber/vulkan/allocator.hpp>
#include <memory>

#include "vulkan/device/api.hpp"

namespace camber::vulkan {

/// Shares a few blocks of device memory out, and frees each when it is empty. `usage` is what buffers may have.
[[nodiscard]] std::unique_ptr<Allocator> make_pool_allocator(const Api& vk, const DeviceHandles& handles,
                                                             VkBufferUsageFlags usage);

}  // namespace camber::vulkan
