// A request in the local coordinates of its model.
#pragma once

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

/// Every tessellator reaches this level. A higher one is drawn in pieces.
inline constexpr std::uint32_t tile_size = 64;

[[nodiscard]] FrameUniform make_uniform(const DeviceModel& model, const Request& request);
[[nodiscard]] InstanceRecord pack(const Instance& instance, const Placement& placement);

}  // namespace camber::vulkan
