#include "vulkan/packing.hpp"

#include "vulkan/owned.hpp"

namespace camber::vulkan {
namespace {

/// The points that a net takes up. Shaders load them four at a time.
std::size_t room_for(Degrees degrees) {
    return (degrees.point_count() + 3) / 4 * 4;
}

PatchRecord pack_record(const PatchSet& set, const Patch& patch, std::size_t first_point) {
    PatchRecord record{.first_point = narrow(first_point),
                       .shape = narrow(patch.degrees.u | patch.degrees.v << 4U | index(patch.tension) << 20U),
                       .beta = pack({patch.beta_u.code(), patch.beta_v.code()})};
    if (patch.degrees.v == 0) {
        return record;
    }
    for (const Side side : all_sides) {
        const Seam& seam = set.seam(patch, side);
        record.shape |= static_cast<std::uint32_t>(patch.sides[index(side)].reversed) << (8 + index(side));
        record.shape |= static_cast<std::uint32_t>(seam.collapsed) << (12 + index(side));
        record.shape |= static_cast<std::uint32_t>(seam.solved && !seam.collapsed) << (16 + index(side));
        record.seam_betas[index(side)] = pack({seam.betas[0].code(), seam.betas[1].code()});
    }
    return record;
}

}  // namespace

Float2 pack(Beta beta) {
    return {std::min(beta.u, saturated_beta), std::min(beta.v, saturated_beta)};
}

std::vector<ChunkPlan> plan_chunks(const PatchSet& set, std::size_t max_buffer_size) {
    // No patch has a record larger than its points, so the points decide.
    static_assert(sizeof(PatchRecord) <= 4 * sizeof(Float3));
    std::vector<ChunkPlan> chunks;
    for (const PatchId id : PatchRange{0, set.all().count + set.curves().count}) {
        const Patch& patch = set.patch(id);
        const std::size_t points = room_for(patch.degrees);
        if (chunks.empty() || (chunks.back().point_count + points) * sizeof(Float3) > max_buffer_size) {
            chunks.push_back({{index(id), 0}});
        }
        ChunkPlan& chunk = chunks.back();
        if (chunk.runs.empty() || chunk.runs.back().degrees != patch.degrees ||
            chunk.runs.back().object != patch.object) {
            chunk.runs.push_back({{index(id), 0}, patch.degrees, patch.object, patch.tension == Tension::smooth});
        }
        chunk.point_count += points;
        ++chunk.patches.count;
        ++chunk.runs.back().patches.count;
    }
    return chunks;
}

std::vector<PatchRecord> pack_records(const PatchSet& set, const ChunkPlan& chunk) {
    std::vector<PatchRecord> records;
    records.reserve(chunk.patches.count);
    std::size_t first_point = 0;
    for (const PatchId id : chunk.patches) {
        records.push_back(pack_record(set, set.patch(id), first_point));
        first_point += room_for(set.patch(id).degrees);
    }
    return records;
}

std::vector<Float3> pack_points(const PatchSet& set, const ChunkPlan& chunk) {
    std::vector<Float3> packed(chunk.point_count, Float3(0));
    std::size_t first_point = 0;
    for (const PatchId id : chunk.patches) {
        const NetView net = set.net(id);
        std::ranges::transform(net.points, &packed[first_point],
                               [&](const Vec3& point) { return set.placement().to_local(point); });
        first_point += room_for(net.degrees);
    }
    return packed;
}

BatchConstants batch_of(const ChunkPlan& chunk, PatchRange range) {
    return {.chunk_start = narrow(chunk.patches.first),
            .first_patch = narrow(range.first - chunk.patches.first),
            .count = narrow(range.count)};
}

}  // namespace camber::vulkan
