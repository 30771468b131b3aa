// Stage 3: the device culls, chooses the levels and lists the tiles, and no frame reads anything back. See
// shaders/tiles/.
#pragma once

#include "vulkan/model/mesh_storage.hpp"
#include "vulkan/passes/bounds.hpp"

namespace camber::vulkan {

/// The tiles of a request. For the compute back end it also has the buffers of their mesh.
class TileLists final : public Resource {
public:
    TileLists(const Recorder& recorder, std::shared_ptr<RequestBuffers> buffers, const Request& request,
              std::size_t room);

    [[nodiscard]] bool serves(const Request& request) const;
    /// The triangles that adaptive levels may add.
    [[nodiscard]] std::size_t room() const { return room_; }

    /// Records the four passes.
    void choose_levels(Recorder& recorder, WantedBounds bounds);

    [[nodiscard]] std::span<const MeshBuffers> mesh_buffers() const { return mesh_buffers_; }
    /// Null for the tessellation back end.
    [[nodiscard]] const MeshStorage* mesh(const Partition& partition) const;
    [[nodiscard]] PatchBinding binding(const Partition& partition) const;
    /// For drawing or evaluating the tiles of a batch.
    [[nodiscard]] Specialization specialize(const Partition& partition, const Batch& batch) const;
    [[nodiscard]] BatchConstants constants(const Partition& partition, const Batch& batch) const;
    /// For evaluating all those of its sheaf.
    [[nodiscard]] BatchConstants sheaf_constants(const Partition& partition, const Batch& batch) const;
    /// It holds the indirect commands, each batch's in the BatchPlan that its constants name.
    [[nodiscard]] VkBuffer plan() const { return plan_.handle(); }

private:
    struct Lists {
        glm::uvec3 capacity;
        std::size_t entry;  ///< In the plan.
        Buffer edges;
        Buffer tiles;
        DescriptorSet patch_set;
        DescriptorSet level_set;
        std::optional<MeshStorage> mesh;
    };

    void clear(Recorder& recorder);
    void dispatch(Recorder& recorder, ComputeKey key, const Partition& partition, const GroupRange& range,
                  std::uint32_t mode = 0) const;
    void place(Recorder& recorder, const Partition& partition) const;

    std::shared_ptr<RequestBuffers> buffers_;
    Backend backend_;
    bool has_frames_;
    Sampling sized_for_;
    Revision topology_;
    std::size_t room_;
    Buffer plan_;
    std::vector<Lists> lists_;  ///< By partition.
    std::vector<MeshBuffers> mesh_buffers_;
    bool has_edges_ = false;
    std::uint32_t tally_ = 0;
};

}  // namespace camber::vulkan
