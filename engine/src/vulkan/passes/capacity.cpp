#include "vulkan/passes/capacity.hpp"

#include "base/failure.hpp"
#include "geometry/internal/plan.hpp"
#include "vulkan/model/mesh_storage.hpp"

namespace camber::vulkan {
namespace {

/// Tiles, vertices and triangles.
using Cost = glm::vec<3, std::size_t, glm::packed_highp>;

/// No less than shaders/tiles/levels.glsl counts.
Cost cost_of(const Pattern& pattern, Diagonal diagonal) {
    const std::size_t u = divide_up(pattern.inner().x, tile_size);
    const std::size_t v = divide_up(pattern.inner().y, tile_size);
    Cost cost{
        u * v,
        (pattern.inner().x + u) * (pattern.inner().y + v) + (diagonal == Diagonal::cross ? pattern.cell_count() : 0),
        pattern.triangle_count(diagonal)};
    const auto add_strip = [&](std::size_t steps) {
        cost += Cost{divide_up(steps, tile_size), 2 * (steps + divide_up(steps, tile_size)), 0};
    };
    std::ranges::for_each(all_sides, [&](Side side) { add_strip(pattern.strip_length(side)); });
    std::ranges::for_each(pattern.segments, [&](const SegmentStrip& strip) { add_strip(strip.length()); });
    return cost;
}

Cost cost_of(const Layout& layout, PatchRange patches) {
    const Diagonal diagonal = layout.sampling().diagonal;
    if (!layout.plan()) {
        return patches.count * cost_of(pattern_of(layout, PatchId{}), diagonal);
    }
    Cost cost(0);
    for (const PatchId id : patches) {
        cost += cost_of(pattern_of(layout, id), diagonal);
    }
    return cost;
}

}  // namespace

std::vector<Capacity> tile_capacities(const Context& context, const DeviceModel& model, const Request& request,
                                      TileRoom room) {
    constexpr std::size_t largest_count = std::size_t{1} << 30U;
    constexpr std::size_t most_spare_tiles = 8192;
    const bool has_mesh = request.backend == Backend::compute;
    const auto* level = std::get_if<Level>(&request.sampling.density);
    const Layout layout = value_or_fail(Layout::create(
        model.set(), {level ? *level : Level{1}, has_mesh ? request.sampling.diagonal : Diagonal::rising}));
    const std::size_t copies = room.copies;
    const std::size_t in_a_buffer =
        has_mesh ? context.max_buffer_size / (request.makes_texture_frames ? sizeof(Tangent) : sizeof(Float3))
                 : largest_count;
    const Cost most{context.max_buffer_size / sizeof(Quad),
                    has_mesh ? in_a_buffer / MeshStorage::coordinate_arrays(model.set()) : in_a_buffer, in_a_buffer};
    // The tessellator keeps no triangles, so its budget only bounds the time of a frame.
    const std::size_t budget = std::min(room.triangles, largest_count) * (has_mesh ? 1 : 8);

    // A fine grid has half as many vertices as triangles, and an estimate has room to spare for the coarse ones.
    const std::size_t vertices = room.triangles < context.triangle_budget ? budget - budget / 4 : budget;

    std::vector<Capacity> capacities;
    for (const Partition& partition : model.partitions()) {
        Cost cost = copies * cost_of(layout, overlap(partition.plan.patches, layout.all()));
        if (glm::any(glm::greaterThan(cost, most))) {
            fail("{} triangles do not fit in a buffer of {} bytes; lower the level or the number of instances", cost.z,
                 context.max_buffer_size);
        }
        if (!level) {
            cost = glm::min(most, cost + Cost{4 * copies * partition.plan.record_count +
                                                  (has_mesh ? std::max(std::min(most_spare_tiles, budget), budget / 256)
                                                            : most_spare_tiles),
                                              has_mesh ? vertices : largest_count, budget});
        }
        capacities.push_back({narrow(cost.x), narrow(cost.y), narrow(cost.z)});
    }
    return capacities;
}

}  // namespace camber::vulkan
