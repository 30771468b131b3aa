#include <bit>
#include <cmath>
#include <glm/gtc/color_space.hpp>

#include "vulkan/model/uniform.hpp"
#include "vulkan/passes/drawable.hpp"

namespace camber::vulkan {
namespace {

constexpr float wire_brightness = 0.07F;

const Part& part_of(const Drawable& drawable, const Run& run) {
    return drawable.nets->model().set().parts()[index(run.object)];
}

/// The constants of a run with the colour and the line width that this raster mode needs.
BatchConstants painted(BatchConstants batch, const Drawable& drawable, const Run& run, Raster raster) {
    const Float3 color = std::bit_cast<Float4>(to_linear(part_of(drawable, run).color));
    batch.color = Float4(raster == Raster::wireframe ? color * wire_brightness : color, 1);
    batch.line_width = raster == Raster::wireframe ? 1 : 0;
    return batch;
}

/// A mesh under a shader that does not evaluate needs only one pipeline for all its runs.
GraphicsKey specialized(GraphicsKey key, const Drawable& drawable, const Run& run) {
    const bool tessellates = drawable.backend == Backend::tessellation;
    const auto shading = static_cast<Shading>(key.constants.shading);
    if (tessellates || is_analytic(shading) || key.material) {
        key.constants = drawable.nets->specialize(run);
        key.constants.shading = static_cast<std::uint32_t>(shading);
        key.constants.variant = static_cast<VkBool32>(drawable.nets->shape().has_bezier_nets);
        key.constants.tiled = static_cast<VkBool32>(drawable.tiles != nullptr);
    }
    key.primitives = tessellates ? Primitives::tiles : Primitives::mesh;
    key.vertex = tessellates ? Shader::patch_vert : Shader::mesh_vert;
    return key;
}

void draw_slabs(Recorder& recorder, const Drawable& drawable, const GraphicsKey& key) {
    for (const Slab& slab : drawable.mesh->slabs()) {
        slab.storage.bind(recorder);
        for (const Run& run : slab.chunk->plan.runs) {
            const PatchRange range = overlap(run.patches, slab.patches);
            if (range.count > 0 && part_of(drawable, run).visible) {
                const BatchConstants batch = painted(drawable.mesh->batch_in(slab, run), drawable, run, key.raster);
                recorder.bind(specialized(key, drawable, run), drawable.nets->binding(*slab.chunk), batch);
                recorder.vk().CmdDrawIndexed(recorder.commands(),
                                             narrow(3 * drawable.mesh->layout().triangles(range).count), 1,
                                             3 * batch.first_triangle, 0, 0);
            }
        }
    }
}

void draw_surface(Recorder& recorder, const Drawable& drawable, const GraphicsKey& key) {
    if (drawable.mesh) {
        draw_slabs(recorder, drawable, key);
        return;
    }
    drawable.nets->model().for_each_run([&](const Chunk& chunk, const Run& run) {
        if (!run.is_curve() && part_of(drawable, run).visible) {
            bind_run(recorder, drawable, key, chunk, run, run.patches);
            draw_run(recorder, drawable, chunk, run, run.patches);
        }
    });
}

GraphicsKey key_for(const Target& target, Raster raster, Shading shading, std::optional<MaterialId> material) {
    return {.fragment = is_analytic(shading) ? Shader::analysis_frag : Shader::surface_frag,
            .raster = raster,
            .constants = {.shading = static_cast<std::uint32_t>(shading)},
            .target = target,
            .material = material};
}

}  // namespace

VkClearColorValue to_linear(Color color) {
    return std::bit_cast<VkClearColorValue>(
        Float4(glm::convertSRGBToLinear(Float3(color.red, color.green, color.blue)), 1));
}

Color scale_color(double fraction) {
    const auto x = static_cast<float>(std::clamp(2 * fraction - 1, -1.0, 1.0));
    const Float3 color =
        glm::mix(Float3(0.95F), x < 0 ? Float3(0.10F, 0.30F, 0.75F) : Float3(0.75F, 0.10F, 0.12F), std::abs(x));
    return {color.x, color.y, color.z};
}

void set_viewport(const Recorder& recorder, const VkViewport& viewport) {
    const auto whole = [](float pixels) { return static_cast<std::int32_t>(std::max(pixels, 0.0F)); };
    const auto covering = [](float pixels) { return static_cast<std::uint32_t>(std::ceil(std::abs(pixels))); };
    const VkRect2D scissor{{whole(viewport.x), whole(std::min(viewport.y, viewport.y + viewport.height))},
                           {covering(viewport.width), covering(viewport.height)}};
    recorder.vk().CmdSetViewport(recorder.commands(), 0, 1, &viewport);
    recorder.vk().CmdSetScissor(recorder.commands(), 0, 1, &scissor);
}

void bind_run(Recorder& recorder, const Drawable& drawable, GraphicsKey key, const Chunk& chunk, const Run& run,
              PatchRange patches) {
    const DeviceTiles* tiles = drawable.tiles;
    recorder.bind(
        specialized(key, drawable, run), tiles ? tiles->binding(chunk) : drawable.nets->binding(chunk),
        painted(tiles ? tiles->batch_of(chunk, run) : batch_of(chunk.plan, run, patches), drawable, run, key.raster));
}

void draw_run(const Recorder& recorder, const Drawable& drawable, const Chunk& chunk, const Run& run,
              PatchRange patches) {
    if (drawable.tiles) {
        drawable.tiles->draw(recorder, chunk, run);
        return;
    }
    const std::size_t per_side = divide_up(segments(std::get<Level>(drawable.sampling.density)), tile_size);
    const std::uint32_t tiles = narrow(patches.count * per_side * per_side);
    const bool per_instance = recorder.context().driver.tile_per_instance;
    recorder.vk().CmdDraw(recorder.commands(), per_instance ? 1 : tiles, per_instance ? tiles : 1, 0, 0);
}

void draw(Recorder& recorder, const Drawable& drawable, const Target& target, VkDescriptorSet material_set) {
    const Style& style = drawable.style;
    set_viewport(recorder, drawable.viewport);
    if (target.color_format == VK_FORMAT_UNDEFINED) {
        draw_surface(recorder, drawable, key_for(target, Raster::fill, Shading::plain, std::nullopt));
        return;
    }
    recorder.use_material_set(material_set);
    draw_surface(recorder, drawable,
                 key_for(target, Raster::fill, drawable.material ? Shading::lit : style.shading, drawable.material));
    if (style.wireframe) {
        draw_surface(recorder, drawable, key_for(target, Raster::wireframe, Shading::plain, std::nullopt));
    }
    draw_strokes(recorder, drawable, target);
}

}  // namespace camber::vulkan
