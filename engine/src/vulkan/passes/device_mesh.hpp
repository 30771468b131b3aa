#pragma once

#include "vulkan/model/mesh_storage.hpp"
#include "vulkan/passes/device_nets.hpp"

namespace camber::vulkan {

/// The vertices and triangles of as many consecutive patches of a chunk as fit in one set of buffers.
struct Slab {
    const Chunk* chunk;
    PatchRange patches;
    MeshStorage storage;
    Buffer command;
};

/// A mesh whose layout the CPU knows: one that the host fills, or one of uniform grids that compute shaders fill.
class DeviceMesh final : public Resource {
public:
    DeviceMesh(const Recorder& recorder, std::shared_ptr<const DeviceModel> model, Layout layout, Backend backend);

    [[nodiscard]] bool serves(const Request& request) const;
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] std::span<const Slab> slabs() const { return slabs_; }
    [[nodiscard]] std::span<const MeshBuffers> buffers() const { return buffers_; }

    /// The constants that select the part of a run that lies in a slab.
    [[nodiscard]] BatchConstants batch_in(const Slab& slab, const Run& run) const;

    /// Records whatever brings the buffers up to date.
    void fill(Recorder& recorder, const DeviceNets& nets, const Request& request);

private:
    void compute(Recorder& recorder, const DeviceNets& nets, const Slab& slab) const;
    void upload(Recorder& recorder, const PatchMesh& mesh, const Slab& slab) const;

    std::shared_ptr<const DeviceModel> model_;
    Layout layout_;
    Backend backend_;
    Revision topology_;
    std::vector<Slab> slabs_;
    std::vector<MeshBuffers> buffers_;
    bool triangulated_ = false;
    bool holds_values_ = false;  ///< The host has put values in place of the coordinates.
    std::optional<Stamp> evaluated_;
};

}  // namespace camber::vulkan
