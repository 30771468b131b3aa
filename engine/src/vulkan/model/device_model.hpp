#pragma once

#include <map>
#include <optional>

#include "geometry/internal/padded_grid.hpp"
#include "vulkan/device/recorder.hpp"
#include "vulkan/model/packing.hpp"

namespace camber::vulkan {

/// Rises whenever the content of a model changes.
enum class Revision : std::uint64_t {};

[[nodiscard]] constexpr Revision next(Revision revision) {
    return static_cast<Revision>(index(revision) + 1);
}

struct Chunk {
    ChunkPlan plan;
    Buffer records;
    Buffer points;
    Buffer blends;
};

struct SmoothGrid {
    PaddedShape shape;
    Buffer knots;
};

/// The control points of a PatchSet on the device. Nothing here depends on beta, the level or the view.
class DeviceModel final : public Resource {
public:
    DeviceModel(Context& context, PatchSet set);

    [[nodiscard]] const PatchSet& set() const { return set_; }
    [[nodiscard]] std::span<const Chunk> chunks() const { return chunks_; }
    [[nodiscard]] Revision revision() const { return revision_; }
    [[nodiscard]] const std::map<ObjectId, SmoothGrid>& grids() const { return grids_; }
    [[nodiscard]] std::size_t number_of(const Chunk& chunk) const {
        return static_cast<std::size_t>(&chunk - chunks_.data());
    }
    /// Rises whenever the seams or the domains change.
    [[nodiscard]] Revision topology() const { return topology_; }
    [[nodiscard]] std::size_t slot_count() const { return slot_count_; }

    template <class Visit>
    void for_each_run(const Visit& visit) const {
        for (const Chunk& chunk : chunks_) {
            for (const Run& run : chunk.plan.runs) {
                visit(chunk, run);
            }
        }
    }

    /// Whether the tessellation stages can derive every net themselves.
    [[nodiscard]] bool all_bicubic() const { return all_bicubic_; }
    /// Whether there are nets that only a compute pass derives, whatever the back end.
    [[nodiscard]] bool has_curves_or_grids() const { return set_.curves().count > 0 || !grids_.empty(); }

    /// Takes a new set if it fits the buffers as they are.
    [[nodiscard]] bool try_update(const Context& context, const PatchSet& set);
    /// Records the upload of whatever the device does not have yet.
    void upload(Recorder& recorder);

private:
    PatchSet set_;
    std::optional<PatchSet> on_device_;
    bool up_to_date_ = false;
    bool all_bicubic_;
    Revision revision_{};
    Revision topology_{};
    std::size_t slot_count_;
    std::vector<Chunk> chunks_;
    std::map<ObjectId, SmoothGrid> grids_;
};

}  // namespace camber::vulkan
