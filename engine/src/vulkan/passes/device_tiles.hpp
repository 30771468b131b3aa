#pragma once

#include "vulkan/model/mesh_storage.hpp"
#include "vulkan/passes/device_nets.hpp"

namespace camber::vulkan {

/// Levels that the device chooses, and the tiles that it lists from them: see shaders/camber/tiles.glsl. For the
/// compute back end it also has their mesh. No frame reads anything back.
class DeviceTiles final : public Resource {
public:
    DeviceTiles(const Recorder& recorder, std::shared_ptr<DeviceNets> nets, const Request& request);

    [[nodiscard]] bool serves(const DeviceNets& nets, const Request& request) const;
    [[nodiscard]] std::span<const MeshBuffers> buffers() const { return buffers_; }

    /// Records the passes, unless nothing that they depend on has changed.
    void update(Recorder& recorder, const Request& request);

    [[nodiscard]] PatchBinding binding(const Chunk& chunk) const;
    [[nodiscard]] BatchConstants batch_of(const Chunk& chunk, const Run& run) const;
    /// With the pipeline and the batch bound.
    void draw(const Recorder& recorder, const Chunk& chunk, const Run& run) const;

private:
    struct Part {
        Capacity capacity;
        std::size_t first_run;
        Buffer edges;
        Buffer patterns;
        Buffer tiles;
        DescriptorSet patch_set;
        DescriptorSet level_set;
        std::optional<MeshStorage> mesh;
    };

    struct Inputs {
        Stamp stamp;
        Sampling sampling;
        Screen screen;
        Culling culling;

        friend bool operator==(const Inputs&, const Inputs&) = default;
    };

    [[nodiscard]] const Part& part(const Chunk& chunk) const { return parts_[nets_->model().number_of(chunk)]; }
    [[nodiscard]] VkDeviceSize place_in_plan(const Chunk& chunk, const Run& run) const;
    void clear(Recorder& recorder);
    void for_each_item(Recorder& recorder, Shader shader) const;
    void plan(Recorder& recorder, std::optional<std::uint32_t> tally) const;
    void evaluate(Recorder& recorder) const;

    std::shared_ptr<DeviceNets> nets_;
    Backend backend_;
    Sampling capacity_for_;
    Revision topology_;
    Buffer slots_;
    Buffer plan_;
    std::vector<Part> parts_;
    std::vector<MeshBuffers> buffers_;
    bool has_edges_ = false;
    std::optional<Inputs> listed_;
};

}  // namespace camber::vulkan
