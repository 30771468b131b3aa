#pragma once

#include "vulkan/device_nets.hpp"

namespace camber::vulkan {

/// The vertices and triangles of as many consecutive patches of a chunk as fit in one set of buffers.
struct Slab {
    const Chunk* chunk;
    PatchRange patches;
    Buffer positions;
    Buffer normals;
    Buffer coordinates;
    Buffer indices;
    DescriptorSet set;
};

/// The mesh of a model at one sampling, which compute shaders or the host fill.
class DeviceMesh final : public Resource {
public:
    DeviceMesh(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, const Layout& layout,
               Backend backend);

    [[nodiscard]] bool serves(const Request& request) const {
        return request.backend == backend_ && request.sampling == layout_.sampling();
    }
    [[nodiscard]] std::span<const Slab> slabs() const { return slabs_; }
    [[nodiscard]] std::span<const MeshBuffers> buffers() const { return buffers_; }
    /// The constants that select `range` within its slab.
    [[nodiscard]] BatchConstants batch_in(const Slab& slab, PatchRange range) const;

    /// Records whatever brings the buffers up to date.
    void fill(Recorder& recorder, const DeviceNets& nets, const Request& request);

private:
    void add_slab(const Recorder& recorder, const Chunk& chunk, PatchRange patches);
    void compute(Recorder& recorder, const DeviceNets& nets, const Slab& slab) const;
    void upload(Recorder& recorder, const PatchMesh& mesh, const Slab& slab) const;

    std::shared_ptr<const DeviceModel> model_;
    Layout layout_;
    Backend backend_;
    std::vector<Slab> slabs_;
    std::vector<MeshBuffers> buffers_;
    bool triangulated_ = false;
    std::optional<Stamp> evaluated_;
};

}  // namespace camber::vulkan
