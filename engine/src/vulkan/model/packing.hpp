// A PatchSet as the shaders read it. A record is a patch, a curve or a cell of a multi-sided patch. Each carries all
// that it needs of its seams, so a model can be cut into chunks between any two patches.
#pragma once

#include <algorithm>
#include <camber/geometry/layout.hpp>
#include <vector>

#include "vulkan/device/shader_data.hpp"

namespace camber {
class Edges;
}

namespace camber::vulkan {

/// Consecutive patches of one object, family and pair of degrees: what one draw or dispatch can take.
struct Run {
    PatchRange patches;
    Slice records;    ///< Within the chunk.
    Degrees degrees;  ///< For a multi-sided patch, u is the highest degree of its ribbons.
    ObjectId object;
    ShaderFamily family;
    bool smooth;  ///< Its nets come from a grid that is solved on the device.
    std::size_t blend_start;

    [[nodiscard]] bool is_curve() const { return degrees.v == 0; }
    [[nodiscard]] bool is_multi_sided() const { return family >= ShaderFamily::curved; }
    /// Whether a shader can derive its nets without a compute pass.
    [[nodiscard]] bool is_plain_bicubic() const { return degrees == bicubic && family == ShaderFamily::tensor; }

    friend bool operator==(const Run&, const Run&) = default;
};

/// Consecutive patches whose data fits in one set of buffers.
struct ChunkPlan {
    PatchRange patches;
    std::size_t record_count = 0;
    std::size_t point_count = 0;
    std::size_t blend_size = 0;
    std::vector<Run> runs{};

    friend bool operator==(const ChunkPlan&, const ChunkPlan&) = default;
};

[[nodiscard]] std::vector<ChunkPlan> plan_chunks(const PatchSet& set, std::size_t max_buffer_size);

[[nodiscard]] std::vector<PatchRecord> pack_records(const PatchSet& set, const ChunkPlan& chunk);
[[nodiscard]] std::vector<Float3> pack_points(const PatchSet& set, const ChunkPlan& chunk);
[[nodiscard]] std::vector<Quad> pack_blends(const PatchSet& set, const ChunkPlan& chunk);
[[nodiscard]] std::vector<Quad> pack_edges(const PatchSet& set, const Edges& edges, const ChunkPlan& chunk);
[[nodiscard]] Float2 pack(Beta beta);

[[nodiscard]] inline PatchRange overlap(PatchRange a, PatchRange b) {
    const std::size_t first = std::max(a.first, b.first);
    return {first, std::max(first, std::min(a.first + a.count, b.first + b.count)) - first};
}

/// The constants that select `range`, which lies within the run.
[[nodiscard]] BatchConstants batch_of(const ChunkPlan& chunk, const Run& run, PatchRange range);

[[nodiscard]] inline BatchConstants batch_of(const ChunkPlan& chunk, const Run& run) {
    return batch_of(chunk, run, run.patches);
}

}  // namespace camber::vulkan
