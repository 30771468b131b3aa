// The content of a partition's buffers.
#pragma once

#include "geometry/internal/rig.hpp"
#include "vulkan/model/partition.hpp"

namespace camber::vulkan {

[[nodiscard]] std::vector<shader::PatchRecord> pack_records(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] std::vector<Float3> pack_points(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] std::vector<Quad> pack_tables(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] std::vector<Quad> pack_edges(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] Float2 pack(Beta beta);

/// A stored point, and the row of the rig that gives it.
struct RiggedPoint {
    static constexpr RigRow unmoved = ~RigRow{0};  ///< It holds a weight.

    RigRow row = 0;
    std::uint32_t place = 0;
    std::uint32_t record = 0;
};

/// Like pack_points(), without its padding.
[[nodiscard]] std::vector<RiggedPoint> rigged_points(const Rig& rig, const PatchSet& set, const PartitionPlan& plan);

}  // namespace camber::vulkan
