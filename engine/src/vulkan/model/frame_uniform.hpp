// A request in the local coordinates of its model.
#pragma once

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

/// Without what depends on the buffers of the request.
[[nodiscard]] shader::Frame make_uniform(const DeviceModel& model, const Request& request);
[[nodiscard]] shader::Instance pack(const Instance& instance, const Placement& placement);

/// The entry of a partition in the plan of the tiles; see shaders/shared/plan.h. The number past the last gives their
/// count.
[[nodiscard]] std::size_t plan_entry(const DeviceModel& model, std::size_t partition);
/// In bytes.
[[nodiscard]] constexpr VkDeviceSize plan_offset(std::size_t entry) {
    return sizeof(shader::PlanHeader) + entry * sizeof(BatchPlan);
}

}  // namespace camber::vulkan
