#pragma once

#include "vulkan/model/mesh_storage.hpp"
#include "vulkan/model/request_buffers.hpp"

namespace camber::vulkan {

/// The vertices and triangles of as many consecutive patches of a partition as fit in one set of buffers.
struct MeshPart {
    const Partition* partition;
    PatchRange patches;
    MeshStorage storage;
    Buffer command;
    std::vector<Slice> batch_triangles{};  ///< By batch of the partition. They lie in the order of the records.
};

/// A mesh whose Layout::pieces() the CPU knows: one that the host fills, or one of plain grids that compute shaders
/// fill.
class LaidOutMesh final : public Resource {
public:
    LaidOutMesh(Recorder& recorder, std::shared_ptr<const DeviceModel> model, Layout layout, Backend backend);

    [[nodiscard]] bool serves(const Request& request) const;
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] std::span<const MeshPart> parts() const { return parts_; }
    [[nodiscard]] std::span<const MeshBuffers> buffers() const { return buffers_; }

    /// The constants that select some patches of a batch, which lie in `part`.
    [[nodiscard]] BatchConstants constants(const RequestBuffers& buffers, const MeshPart& part, const Batch& batch,
                                           PatchRange patches) const;

    /// Records the upload of the host's vertices; and of its coordinates and triangles too, if asked.
    void upload(Recorder& recorder, const PatchMesh* mesh, bool with_triangles) const;

private:
    void upload_triangles(Recorder& recorder, const MeshPart& part, std::span<const Triangle> all) const;
    void upload_piece_coordinates(Recorder& recorder, const MeshPart& part) const;

    std::shared_ptr<const DeviceModel> model_;
    Layout layout_;
    Backend backend_;
    Revision topology_;
    std::vector<MeshPart> parts_;
    std::vector<MeshBuffers> buffers_;
};

}  // namespace camber::vulkan
