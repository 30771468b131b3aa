// The tables of shaders/shared/relief.h.
#pragma once

#include <camber/geometry/displacement.hpp>

#include "vulkan/device/recorder.hpp"

namespace camber::vulkan {

class DeviceModel;

/// They do not depend on the distance. Places and sizes count quads.
class ReliefTables {
public:
    ReliefTables(const DeviceModel& model, Displacement displacement);

    [[nodiscard]] bool serves(const Displacement& other) const {
        return other.map == displacement_.map && other.wavelength == displacement_.wavelength;
    }
    /// The room for the sums of normals, counted from the start of the tables, which it ends.
    [[nodiscard]] Slice sums(std::size_t net_sets) const { return {header_.sums, net_sets * header_.sum_count}; }

    void upload(Recorder& recorder, const Buffer& buffer, std::size_t first) const;

private:
    Displacement displacement_;
    shader::ReliefHeader header_{};
    std::vector<Quad> quads_;  ///< From the header to the map.
};

}  // namespace camber::vulkan
