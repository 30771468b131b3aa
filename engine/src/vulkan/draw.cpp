#include <cmath>
#include <glm/gtc/color_space.hpp>

#include "vulkan/drawable.hpp"

namespace camber::vulkan {
namespace {

constexpr float wire_brightness = 0.07F;

void draw_mesh(Recorder& recorder, const Drawable& drawable, GraphicsKey key) {
    for (const Slab& slab : drawable.mesh->slabs()) {
        const std::array buffers{slab.positions.handle(), slab.normals.handle(), slab.coordinates.handle()};
        const std::array<VkDeviceSize, buffers.size()> offsets{};
        recorder.vk().CmdBindVertexBuffers(recorder.commands(), 0, buffers.size(), buffers.data(), offsets.data());
        recorder.vk().CmdBindIndexBuffer(recorder.commands(), slab.indices.handle(), 0, VK_INDEX_TYPE_UINT32);
        for (const Run& run : slab.chunk->plan.runs) {
            const PatchRange range = overlap(run.patches, slab.patches);
            if (range.count == 0) {
                continue;
            }
            if (is_analytic(static_cast<Shading>(key.constants.shading))) {
                key.constants.degree_u = narrow(run.degrees.u);
                key.constants.degree_v = narrow(run.degrees.v);
            }
            const BatchConstants batch = painted(drawable.mesh->batch_in(slab, range), drawable, run, key.raster);
            recorder.bind(key, drawable.nets->binding(*slab.chunk), batch);
            recorder.vk().CmdDrawIndexed(recorder.commands(), narrow(3 * drawable.layout.triangles(range).count), 1,
                                         3 * batch.first_triangle, 0, 0);
        }
    }
}

void draw_surface(Recorder& recorder, const Drawable& drawable, const Target& target, Raster raster, Shading shading) {
    GraphicsKey key{Primitives::mesh, Shader::mesh_vert, Shader::surface_frag, raster, {}, target};
    key.constants.shading = static_cast<std::uint32_t>(shading);
    if (drawable.mesh) {
        draw_mesh(recorder, drawable, key);
    } else {
        for_each_tile_batch(recorder, drawable, key, drawable.layout.all(),
                            [](PatchRange, const auto& draw_them) { draw_them(); });
    }
}

}  // namespace

Float3 to_linear(Color color) {
    return glm::convertSRGBToLinear(Float3(color.red, color.green, color.blue));
}

BatchConstants painted(BatchConstants batch, const Drawable& drawable, const Run& run, Raster raster) {
    const Float3 color = to_linear(drawable.nets->model().set().parts()[index(run.object)].color);
    batch.color = Float4(raster == Raster::wireframe ? color * wire_brightness : color, 1);
    batch.line_width = raster == Raster::wireframe ? 1 : 0;
    return batch;
}

void set_viewport(const Recorder& recorder, const VkViewport& viewport) {
    const auto whole = [](float pixels) { return static_cast<std::int32_t>(std::max(pixels, 0.0F)); };
    const auto covering = [](float pixels) { return static_cast<std::uint32_t>(std::ceil(std::abs(pixels))); };
    const VkRect2D scissor{{whole(viewport.x), whole(std::min(viewport.y, viewport.y + viewport.height))},
                           {covering(viewport.width), covering(viewport.height)}};
    recorder.vk().CmdSetViewport(recorder.commands(), 0, 1, &viewport);
    recorder.vk().CmdSetScissor(recorder.commands(), 0, 1, &scissor);
}

void draw(Recorder& recorder, const Drawable& drawable, const Target& target) {
    const Style& style = drawable.style;
    set_viewport(recorder, drawable.viewport);
    draw_surface(recorder, drawable, target, Raster::fill, style.shading);
    if (style.wireframe) {
        draw_surface(recorder, drawable, target, Raster::wireframe, Shading::plain);
    }
    draw_strokes(recorder, drawable, target);
}

}  // namespace camber::vulkan
