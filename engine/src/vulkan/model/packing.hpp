// The content of a partition's buffers.
#pragma once

#include "vulkan/model/partition.hpp"

namespace camber::vulkan {

[[nodiscard]] std::vector<shader::PatchRecord> pack_records(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] std::vector<Float3> pack_points(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] std::vector<Quad> pack_tables(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] std::vector<Quad> pack_edges(const PatchSet& set, const PartitionPlan& plan);
[[nodiscard]] Float2 pack(Beta beta);

}  // namespace camber::vulkan
