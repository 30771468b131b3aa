// How much room adaptive levels will take, told on the CPU before the device has chosen them.
#pragma once

#include <camber/vulkan/request.hpp>

#include "vulkan/model/device_model.hpp"

namespace camber::vulkan {

class NeedEstimate {
public:
    /// About the most triangles, and vertices, of a request with a tolerance or a pixel error. It is at most `budget`.
    [[nodiscard]] std::size_t triangles(const DeviceModel& model, const Request& request, std::size_t budget);

    /// Some pieces, with their most triangles at the reference tolerance over slack and taut betas.
    struct Region {
        Box bounds{};
        double triangles = 0;
    };

private:
    std::optional<std::pair<PatchSet, std::optional<Displacement>>> made_for_;
    std::vector<Region> regions_;
};

}  // namespace camber::vulkan
