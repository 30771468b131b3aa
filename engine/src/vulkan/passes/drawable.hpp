#pragma once

#include "vulkan/passes/device_mesh.hpp"
#include "vulkan/passes/device_tiles.hpp"

namespace camber::vulkan {

/// What one call of prepare() keeps from frame to frame, so that it does only the work that has changed.
struct Workspace {
    std::shared_ptr<DeviceModel> model;
    std::shared_ptr<DeviceNets> nets{};
    std::shared_ptr<DeviceMesh> mesh{};
    std::shared_ptr<DeviceTiles> tiles{};
};

/// A request whose buffers are ready. With neither a mesh nor tiles, the tessellator draws uniform grids.
struct Drawable {
    const DeviceNets* nets;
    const DeviceMesh* mesh;
    const DeviceTiles* tiles;
    const Tally* tally;
    Backend backend;
    Sampling sampling;
    Style style;
    std::optional<MaterialId> material;
    VkViewport viewport;
};

/// Records the work that has to precede the pass.
[[nodiscard]] Drawable prepare(Recorder& recorder, Workspace& workspace, Request request);

/// The part of it that every use of a model needs: its upload, the uniform and, if asked for, the Bezier nets.
DeviceNets& prepare_nets(Recorder& recorder, Workspace& workspace, const Request& request, bool with_bezier_nets);

void draw(Recorder& recorder, const Drawable& drawable, const Target& target, VkDescriptorSet material_set);

/// The part of draw() that is lines and dots: curves and nets.
void draw_strokes(Recorder& recorder, const Drawable& drawable, const Target& target);

void set_viewport(const Recorder& recorder, const VkViewport& viewport);

/// Binds what a run needs when there is no DeviceMesh. `key` gives the raster mode, the shading and the target.
/// Uniform grids can be limited to some of the run's patches.
void bind_run(Recorder& recorder, const Drawable& drawable, GraphicsKey key, const Chunk& chunk, const Run& run,
              PatchRange patches);
void draw_run(const Recorder& recorder, const Drawable& drawable, const Chunk& chunk, const Run& run,
              PatchRange patches);

}  // namespace camber::vulkan
