#pragma once

#include "vulkan/device/recorder.hpp"
#include "vulkan/model/packing.hpp"

namespace camber::vulkan {

/// A buffer of a model that holds points.
struct RiggedBuffer {
    const Buffer* buffer;
    std::vector<RiggedPoint> points;
    std::optional<Buffer> table{};  ///< For shaders/nets/pose.comp.
    std::size_t row_count = 0;
};

/// How the points of a model on the device follow those of a pose.
class DeviceRig {
public:
    DeviceRig(Rig rig, std::vector<RiggedBuffer> buffers);

    [[nodiscard]] const Rig& rig() const { return rig_; }
    /// Those of the partitions, and then those of the smooth grids.
    [[nodiscard]] std::span<const RiggedBuffer> buffers() const { return buffers_; }

    /// Records the upload of the tables, the first time.
    void upload_tables(Recorder& recorder);

    void move(PosePoint point, const Vec3& to);
    /// Records the upload of what has moved since the last call. Returns the records that changed, by buffer.
    std::vector<std::vector<std::uint32_t>> upload_moves(Recorder& recorder, const Placement& placement);

private:
    Rig rig_;
    std::vector<RiggedBuffer> buffers_;                ///< The points of each are sorted by row.
    std::vector<std::pair<PosePoint, RigRow>> users_;  ///< Sorted; empty until the first move.
    std::vector<RigRow> moved_;
};

}  // namespace camber::vulkan
