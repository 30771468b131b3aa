#include "vulkan/model/packing.hpp"

#include <algorithm>
#include "base/failure.hpp"
#include "geometry/internal/edges.hpp"
#include "vulkan/device/owned.hpp"
#include "vulkan/model/blend_packing.hpp"

namespace camber::vulkan {
namespace {

/// The points that a record takes up. Shaders load them four at a time. A cell has room for the net that estimates it.
std::size_t room_for(const Patch& patch) {
    const std::size_t net = (patch.degrees.point_count() + 3) / 4 * 4;
    return patch.family == Family::multi_sided ? bicubic.point_count()
                                               : net * (patch.family == Family::rational ? 2 : 1);
}

std::size_t record_count(const PatchSet& set, PatchId id) {
    const CompiledPatch* patch = set.multi_sided(id);
    return patch ? patch->domain->cells.size() : 1;
}

PatchRecord pack_record(const PatchSet& set, const Patch& patch) {
    const Degrees degrees = patch.family == Family::multi_sided ? bicubic : patch.degrees;
    PatchRecord record{.shape = narrow(degrees.u | degrees.v << 4U | index(patch.tension) << 20U |
                                       static_cast<std::size_t>(patch.family == Family::bs) << 22U),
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

Run start_run(const PatchSet& set, PatchId id, const ChunkPlan& chunk) {
    const Patch& patch = set.patch(id);
    Run run{{index(id), 0},
            {chunk.record_count, 0},
            patch.degrees,
            patch.object,
            patch.family == Family::rational ? ShaderFamily::rational : ShaderFamily::tensor,
            patch.tension == Tension::smooth,
            chunk.blend_size};
    if (const CompiledPatch* compiled = set.multi_sided(id)) {
        run.degrees = {common_degree(*compiled), 1};
        run.family = compiled->domain->parameters.empty() ? ShaderFamily::classic : ShaderFamily::curved;
    }
    return run;
}

}  // namespace

Float2 pack(Beta beta) {
    return {std::min(beta.u, saturated_beta), std::min(beta.v, saturated_beta)};
}

std::vector<ChunkPlan> plan_chunks(const PatchSet& set, std::size_t max_buffer_size) {
    // No record is larger than its points, so the points decide.
    static_assert(sizeof(PatchRecord) <= 4 * sizeof(Float3));
    std::vector<ChunkPlan> chunks;
    for (const PatchId id : PatchRange{0, set.all().count + set.curves().count}) {
        const std::size_t records = record_count(set, id);
        const std::size_t points = records * room_for(set.patch(id));
        const std::size_t blend = set.multi_sided(id) ? blend_size(*set.multi_sided(id)) : 0;
        const auto fits_after = [&](const ChunkPlan& chunk) {
            return (chunk.point_count + points) * sizeof(Float3) <= max_buffer_size &&
                   (chunk.blend_size + blend) * sizeof(Quad) <= max_buffer_size;
        };
        if (!fits_after({})) {
            fail("patch {} does not fit in a buffer of {} bytes", index(id), max_buffer_size);
        }
        if (chunks.empty() || !fits_after(chunks.back())) {
            chunks.push_back({{index(id), 0}});
        }
        ChunkPlan& chunk = chunks.back();
        const Run run = start_run(set, id, chunk);
        if (chunk.runs.empty() || chunk.runs.back().degrees != run.degrees || chunk.runs.back().object != run.object ||
            chunk.runs.back().family != run.family) {
            chunk.runs.push_back(run);
        }
        chunk.record_count += records;
        chunk.point_count += points;
        chunk.blend_size += blend;
        ++chunk.patches.count;
        ++chunk.runs.back().patches.count;
        chunk.runs.back().records.count += records;
    }
    return chunks;
}

std::vector<PatchRecord> pack_records(const PatchSet& set, const ChunkPlan& chunk) {
    std::vector<PatchRecord> records;
    records.reserve(chunk.record_count);
    std::size_t first_point = 0;
    for (const PatchId id : chunk.patches) {
        PatchRecord record = pack_record(set, set.patch(id));
        for (std::size_t k = 0; k < record_count(set, id); ++k, first_point += room_for(set.patch(id))) {
            record.first_point = narrow(first_point);
            records.push_back(record);
        }
    }
    return records;
}

std::vector<Float3> pack_points(const PatchSet& set, const ChunkPlan& chunk) {
    std::vector<Float3> packed(chunk.point_count, Float3(0));
    std::size_t first_point = 0;
    for (const PatchId id : chunk.patches) {
        const std::size_t room = room_for(set.patch(id));
        if (const NetView net = set.net(id); !set.multi_sided(id)) {
            std::ranges::transform(net.points, &packed[first_point],
                                   [&](const Vec3& point) { return set.placement().to_local(point); });
            std::ranges::transform(net.weights, &packed[first_point + room / 2],
                                   [](double weight) { return Float3(weight, 0, 0); });
        }
        first_point += room * record_count(set, id);
    }
    return packed;
}

std::vector<Quad> pack_blends(const PatchSet& set, const ChunkPlan& chunk) {
    std::vector<Quad> packed;
    packed.reserve(chunk.blend_size);
    for (const Run& run : chunk.runs) {
        if (run.is_multi_sided()) {
            const std::vector<Quad> own = pack_blend(*set.multi_sided(*run.patches.begin()), set.placement());
            packed.insert(packed.end(), own.begin(), own.end());
        }
    }
    return packed;
}

std::vector<Quad> pack_edges(const PatchSet& set, const Edges& edges, const ChunkPlan& chunk) {
    std::vector<Quad> packed;
    packed.reserve(chunk.record_count);
    for (const PatchId patch : overlap(chunk.patches, set.all())) {
        for_each_piece(set, patch, [&](PatchId id, std::optional<CellId> cell) {
            std::ranges::transform(edges.of(id, cell), packed.emplace_back().begin(),
                                   [](EdgeUse use) { return use.slot << 6U | use.share << 3U | use.granule; });
        });
    }
    return packed;
}

BatchConstants batch_of(const ChunkPlan& chunk, const Run& run, PatchRange range) {
    return {.chunk_start = narrow(run.patches.first - run.records.first),
            .first_patch = narrow(run.records.first + range.first - run.patches.first),
            .count = narrow(range == run.patches ? run.records.count : range.count),
            .blend_start = narrow(run.blend_start),
            .record_count = narrow(chunk.record_count),
            .point_count = narrow(chunk.point_count)};
}

}  // namespace camber::vulkan
