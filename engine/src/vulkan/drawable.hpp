#pragma once

#include "vulkan/device_mesh.hpp"

namespace camber::vulkan {

/// What one call of prepare() keeps from frame to frame, so that it does only the work that has changed.
struct Workspace {
    std::shared_ptr<DeviceModel> model;
    std::shared_ptr<DeviceNets> nets{};
    std::shared_ptr<DeviceMesh> mesh{};
};

/// A request whose buffers are ready.
struct Drawable {
    const DeviceNets* nets;
    const DeviceMesh* mesh;  ///< Null for the tessellation back end.
    Layout layout;
    Style style;
    VkViewport viewport;
    std::uint32_t tiles_per_side;
};

/// Records the work that has to precede the pass.
[[nodiscard]] Drawable prepare(Recorder& recorder, Workspace& workspace, const Request& request);
/// The part of it that every use of a model needs: its upload, the uniform and, if asked for, the Bezier nets.
const DeviceNets& prepare_nets(Recorder& recorder, Workspace& workspace, const Request& request, bool with_bezier_nets);

void draw(Recorder& recorder, const Drawable& drawable, const Target& target);

/// The part of draw() that is lines and dots: curves and nets.
void draw_strokes(Recorder& recorder, const Drawable& drawable, const Target& target);

void set_viewport(const Recorder& recorder, const VkViewport& viewport);

/// The constants of a run with the colour and the line width that this raster mode needs.
[[nodiscard]] BatchConstants painted(BatchConstants batch, const Drawable& drawable, const Run& run, Raster raster);

/// Binds each batch of `range` for the tessellation stages, then calls `visit` with its patches and a function that
/// draws them. `key` gives the raster mode, the shading and the target.
template <class Visit>
void for_each_tile_batch(Recorder& recorder, const Drawable& drawable, GraphicsKey key, PatchRange range,
                         const Visit& visit) {
    key.primitives = Primitives::tiles;
    key.vertex = Shader::patch_vert;
    key.constants.variant = static_cast<VkBool32>(drawable.nets->has_bezier_nets());
    const bool per_instance = recorder.context().driver.tile_per_instance;
    for (const Chunk& chunk : drawable.nets->model().chunks()) {
        for (const Run& run : chunk.plan.runs) {
            const PatchRange patches = overlap(run.patches, range);
            if (patches.count == 0) {
                continue;
            }
            key.constants.degree_u = narrow(run.degrees.u);
            key.constants.degree_v = narrow(run.degrees.v);
            recorder.bind(key, drawable.nets->binding(chunk),
                          painted(batch_of(chunk.plan, patches), drawable, run, key.raster));
            const std::uint32_t tiles = narrow(patches.count) * drawable.tiles_per_side * drawable.tiles_per_side;
            visit(patches, [&] {
                recorder.vk().CmdDraw(recorder.commands(), per_instance ? 1 : tiles, per_instance ? tiles : 1, 0, 0);
            });
        }
    }
}

}  // namespace camber::vulkan
