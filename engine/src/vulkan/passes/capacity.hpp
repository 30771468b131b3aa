#pragma once

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

struct Capacity {
    std::uint32_t tiles = 0;
    std::uint32_t vertices = 0;
    std::uint32_t triangles = 0;
};

/// For each partition, room for all the tiles of a Level; or else for those of the coarsest levels, which are never
/// dropped, and for the budget on top of that.
[[nodiscard]] std::vector<Capacity> tile_capacities(const Context& context, const DeviceModel& model,
                                                    const Request& request);

}  // namespace camber::vulkan
