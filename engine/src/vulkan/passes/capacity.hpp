#pragma once

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

struct Capacity {
    std::uint32_t tiles = 0;
    std::uint32_t vertices = 0;
    std::uint32_t triangles = 0;
};

/// What the lists of a request are made for.
struct TileRoom {
    std::size_t copies = 1;
    std::size_t triangles = 0;  ///< That adaptive levels may add.
};

/// For each partition, room for all the tiles of a Level; or else for those of the coarsest levels, which are never
/// dropped, and for the budget on top of that.
[[nodiscard]] std::vector<Capacity> tile_capacities(const Context& context, const DeviceModel& model,
                                                    const Request& request, TileRoom room);

}  // namespace camber::vulkan
