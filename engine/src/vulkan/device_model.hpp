#pragma once

#include <optional>

#include "vulkan/packing.hpp"
#include "vulkan/recorder.hpp"

namespace camber::vulkan {

/// Rises whenever the content of a model changes.
enum class Revision : std::uint64_t {};

struct Chunk {
    ChunkPlan plan;
    Buffer records;
    Buffer points;
};

/// The control points of a PatchSet on the device. Nothing here depends on beta, the level or the view.
class DeviceModel final : public Resource {
public:
    DeviceModel(Context& context, PatchSet set);

    [[nodiscard]] const PatchSet& set() const { return set_; }
    [[nodiscard]] std::span<const Chunk> chunks() const { return chunks_; }
    [[nodiscard]] Revision revision() const { return revision_; }
    /// Whether the tessellation stages can do without nets derived beforehand.
    [[nodiscard]] bool all_bicubic() const { return all_bicubic_; }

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
    std::vector<Chunk> chunks_;
};

}  // namespace camber::vulkan
