#include "vulkan/passes/draw.hpp"

#include <bit>
#include <cmath>
#include <glm/gtc/color_space.hpp>

#include "base/failure.hpp"
#include "vulkan/model/frame_uniform.hpp"

namespace camber::vulkan {
namespace {

constexpr float wire_brightness = 0.07F;

const Part& part_of(const Drawable& drawable, const DrawCall& call) {
    return drawable.buffers->model().set().parts()[index(call.batch->object)];
}

DrawCall call_for_mesh(const Drawable& drawable, const MeshPart& part, const Batch& batch, PatchRange patches) {
    const BatchConstants constants = drawable.mesh->constants(*drawable.buffers, part, batch, patches);
    const Slice triangles =
        part.batch_triangles[static_cast<std::size_t>(&batch - part.partition->plan.batches.data())];
    return {&batch,
            drawable.buffers->binding(*part.partition),
            drawable.buffers->specialize(batch),
            constants,
            &part.storage,
            VkDrawIndexedIndirectCommand{narrow(3 * triangles.count), 1, narrow(3 * triangles.first)}};
}

DrawCall call_for_tiles(const TileLists& tiles, const Partition& partition, const Batch& batch) {
    const BatchConstants constants = tiles.constants(partition, batch);
    const std::size_t command = tiles.mesh(partition) ? offsetof(BatchPlan, draw_indexed) : offsetof(BatchPlan, draw);
    return {&batch,
            tiles.binding(partition),
            tiles.specialize(partition, batch),
            constants,
            tiles.mesh(partition),
            VkDescriptorBufferInfo{tiles.plan(), plan_offset(constants.run) + command}};
}

DrawCall call_for_grids(const Context& context, const Drawable& drawable, const Partition& partition,
                        const Batch& batch, PatchRange patches) {
    const std::size_t per_side = divide_up(segments(std::get<Level>(drawable.request.sampling.density)), tile_size);
    const std::uint32_t tiles = narrow(patches.count * per_side * per_side);
    return {&batch,
            drawable.buffers->binding(partition),
            drawable.buffers->specialize(batch),
            drawable.buffers->constants(partition, batch, patches),
            nullptr,
            context.driver.tile_per_instance ? VkDrawIndirectCommand{1, tiles} : VkDrawIndirectCommand{tiles, 1}};
}

/// The first of the shadings that share a pipeline with this one.
Shading pipeline_shading(Shading shading) {
    if (shading == Shading::zebra || shading == Shading::mirror || shading == Shading::normals) {
        return Shading::isophotes;
    }
    return shading >= Shading::gaussian && shading <= Shading::min_principal ? Shading::gaussian : shading;
}

GraphicsKey key_for(const Target& target, Raster raster, Shading shading, std::optional<MaterialId> material) {
    return {.fragment = is_analytic(shading) ? Shader::draw_analysis_frag : Shader::draw_surface_frag,
            .raster = raster,
            .constants = {.shading = static_cast<std::uint32_t>(pipeline_shading(shading))},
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

std::vector<DrawCall> draw_calls(const Context& context, const Drawable& drawable, PatchRange range) {
    std::vector<DrawCall> calls;
    range = overlap(range, drawable.buffers->model().set().all());
    if (drawable.mesh) {
        for (const MeshPart& part : drawable.mesh->parts()) {
            for (const Batch& batch : part.partition->plan.batches) {
                if (const PatchRange patches = overlap(overlap(batch.patches, part.patches), range);
                    patches.count > 0) {
                    calls.push_back(call_for_mesh(drawable, part, batch, patches));
                }
            }
        }
        return calls;
    }
    drawable.buffers->model().for_each_batch([&](const Partition& partition, const Batch& batch) {
        if (const PatchRange patches = overlap(batch.patches, range); patches.count > 0) {
            calls.push_back(drawable.tiles ? call_for_tiles(*drawable.tiles, partition, batch)
                                           : call_for_grids(context, drawable, partition, batch, patches));
        }
    });
    return calls;
}

void bind(Recorder& recorder, const Drawable& drawable, const DrawCall& call, GraphicsKey key) {
    // A mesh under a shader that does not evaluate needs only one pipeline for all its batches.
    const std::uint32_t shading = key.constants.shading;
    const bool evaluates_pixels = is_analytic(static_cast<Shading>(shading)) || key.material;
    if (call.mesh == nullptr || evaluates_pixels) {
        key.constants = call.specialization;
        key.constants.shading = shading;
    }
    const bool has_pieces = key.constants.type >= NetType::mosaic;
    if (call.mesh) {
        key.primitives = has_pieces ? Primitives::mesh_with_pieces : Primitives::mesh;
        key.vertex = has_pieces ? Shader::draw_mesh_vert_with_pieces : Shader::draw_mesh_vert;
    } else {
        key.primitives = Primitives::tiles;
        key.vertex = Shader::draw_patch_vert;
        key.height_function = drawable.request.height_function;
        const bool reads_uv =
            key.material || key.raster == Raster::capture || static_cast<Shading>(shading) == Shading::values;
        key.constants.variant = to_flag(has_pieces && !reads_uv);
    }
    const bool wire = key.raster == Raster::wireframe;
    const Float3 color = std::bit_cast<Float4>(to_linear(call.batch->color.value_or(part_of(drawable, call).color)));
    BatchConstants constants = call.constants;
    constants.color = Float4(wire ? color * wire_brightness : color, 1);
    constants.mode = static_cast<std::uint32_t>(drawable.request.style.shading);
    constants.tally = narrow(index(drawable.view));
    constants.line_width = wire ? 1 : 0;
    recorder.bind(key,
                  {call.binding.set,
                   drawable.buffers->binding(drawable.buffers->model().partitions()[0], drawable.view).uniform_offsets},
                  constants);
    if (call.mesh) {
        call.mesh->bind(recorder);
    }
}

void record(const Recorder& recorder, const DrawCall& call) {
    const Api& vk = recorder.vk();
    if (const auto* grids = std::get_if<VkDrawIndirectCommand>(&call.command)) {
        vk.CmdDraw(recorder.commands(), grids->vertexCount, grids->instanceCount, 0, 0);
    } else if (const auto* mesh = std::get_if<VkDrawIndexedIndirectCommand>(&call.command)) {
        vk.CmdDrawIndexed(recorder.commands(), mesh->indexCount, 1, mesh->firstIndex, 0, 0);
    } else {
        const auto& listed = std::get<VkDescriptorBufferInfo>(call.command);
        (call.mesh ? vk.CmdDrawIndexedIndirect : vk.CmdDrawIndirect)(recorder.commands(), listed.buffer, listed.offset,
                                                                     1, 0);
    }
}

bool is_drawn(const Drawable& drawable, const Batch& batch, const DrawOptions& options) {
    return drawable.buffers->model().set().parts()[index(batch.object)].visible &&
           (!options.models || index(batch.model) - options.models->first < options.models->count);
}

void draw(Recorder& recorder, const Drawable& drawable, const Target& target, const DrawOptions& options) {
    if (target.view_mask != 0 && !recorder.context().features.multiview) {
        fail("a view mask needs DeviceFeatures::multiview");
    }
    if (const std::size_t views = drawable.buffers->view_count() - index(drawable.view);
        target.view_mask >> views != 0) {
        fail("the view mask is {:#b}, but {} prepared", target.view_mask,
             views == 1 ? "only 1 view is" : fmt::format("only {} views are", views));
    }
    const std::vector<DrawCall> calls = draw_calls(recorder.context(), drawable, drawable.buffers->model().set().all());
    const auto draw_surfaces = [&](Raster raster, Shading shading, std::optional<MaterialId> material = {}) {
        for (const DrawCall& call : calls) {
            if (is_drawn(drawable, *call.batch, options)) {
                bind(recorder, drawable, call, key_for(target, raster, shading, material));
                record(recorder, call);
            }
        }
    };
    set_viewport(recorder, drawable.request.view.viewport);
    if (options.scissor) {
        recorder.vk().CmdSetScissor(recorder.commands(), 0, 1, &*options.scissor);
    }
    const std::optional<MaterialId> material = options.material ? options.material : drawable.request.material;
    if (target.color_format == VK_FORMAT_UNDEFINED) {
        const bool shapes_depth = material && (options.material || (recorder.pipelines().cuts_out(*material) &&
                                                                    recorder.pipelines().can_run(*material, options)));
        recorder.use_material(shapes_depth ? material : std::nullopt, options);
        draw_surfaces(Raster::fill, Shading::plain, shapes_depth ? material : std::nullopt);
        return;
    }
    recorder.use_material(material, options);
    draw_surfaces(Raster::fill, material ? Shading::lit : drawable.request.style.shading, material);
    if (drawable.request.style.wireframe) {
        draw_surfaces(Raster::wireframe, Shading::plain);
    }
    draw_strokes(recorder, drawable, target, options);
}

}  // namespace camber::vulkan
