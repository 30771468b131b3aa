// A PatchSet as the shaders read it. Each patch carries all that it needs of its seams, so a model can be cut into
// chunks anywhere.
#pragma once

#include <algorithm>
#include <camber/geometry/patch_set.hpp>
#include <vector>

#include "vulkan/shader_data.hpp"

namespace camber::vulkan {

/// Consecutive patches of one object and the same degrees: what one draw or dispatch can take.
struct Run {
    PatchRange patches;
    Degrees degrees;
    ObjectId object;
    bool smooth;  ///< Its nets come from a grid that is solved on the device.

    friend bool operator==(const Run&, const Run&) = default;
};

/// Consecutive patches whose points fit in one buffer.
struct ChunkPlan {
    PatchRange patches;
    std::size_t point_count = 0;
    std::vector<Run> runs{};

    friend bool operator==(const ChunkPlan&, const ChunkPlan&) = default;
};

[[nodiscard]] std::vector<ChunkPlan> plan_chunks(const PatchSet& set, std::size_t max_buffer_size);
[[nodiscard]] std::vector<PatchRecord> pack_records(const PatchSet& set, const ChunkPlan& chunk);
[[nodiscard]] std::vector<Float3> pack_points(const PatchSet& set, const ChunkPlan& chunk);
[[nodiscard]] Float2 pack(Beta beta);

[[nodiscard]] inline PatchRange overlap(PatchRange a, PatchRange b) {
    const std::size_t first = std::max(a.first, b.first);
    return {first, std::max(first, std::min(a.first + a.count, b.first + b.count)) - first};
}

/// The constants that select `range` within its chunk.
[[nodiscard]] BatchConstants batch_of(const ChunkPlan& chunk, PatchRange range);

}  // namespace camber::vulkan
