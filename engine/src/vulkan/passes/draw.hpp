// What goes into the host's pass: see shaders/draw/.
#pragma once

#include <variant>

#include "vulkan/model/laid_out_mesh.hpp"
#include "vulkan/passes/levels.hpp"

namespace camber::vulkan {

/// A request whose buffers are ready. With neither a mesh nor tiles, the tessellator draws plain grids.
struct Drawable {
    RequestBuffers* buffers;
    const LaidOutMesh* mesh;
    const TileLists* tiles;
    const Tally* tally;
    Request request;  ///< Without what it pointed at.
    ViewNumber view{};
};

/// Some patches of one batch.
struct DrawCall {
    const Batch* batch;
    PatchBinding binding;
    Specialization specialization;
    BatchConstants constants;
    const MeshStorage* mesh;  ///< Null if the tessellator makes the vertices.
    std::variant<VkDrawIndirectCommand, VkDrawIndexedIndirectCommand, VkDescriptorBufferInfo> command;
};

/// Those of the surfaces, hidden ones too. Listed tiles are not limited to the range, but to the batches in it.
[[nodiscard]] std::vector<DrawCall> draw_calls(const Context& context, const Drawable& drawable, PatchRange range);
/// `key` gives the raster mode, the shading and the target.
void bind(Recorder& recorder, const Drawable& drawable, const DrawCall& call, GraphicsKey key);
void record(const Recorder& recorder, const DrawCall& call);

void set_viewport(const Recorder& recorder, const VkViewport& viewport);

void draw(Recorder& recorder, const Drawable& drawable, const Target& target, const DrawOptions& options);

/// The part of draw() that is lines and dots: curves and nets.
void draw_strokes(Recorder& recorder, const Drawable& drawable, const Target& target, const DrawOptions& options);

/// Whether it is visible, and of the models that are asked for.
[[nodiscard]] bool is_drawn(const Drawable& drawable, const Batch& batch, const DrawOptions& options);

}  // namespace camber::vulkan
