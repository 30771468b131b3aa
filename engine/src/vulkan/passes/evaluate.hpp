// Stage 4 in compute shaders: see shaders/mesh/. On the tessellation back end it is part of the draw.
#pragma once

#include "vulkan/model/laid_out_mesh.hpp"
#include "vulkan/passes/levels.hpp"

namespace camber::vulkan {

void evaluate_tiles(Recorder& recorder, const RequestBuffers& buffers, const TileLists& tiles,
                    std::optional<HeightFunctionId> height_function);

/// Plain grids need no list of tiles, and their triangles change only with the level.
void evaluate_grids(Recorder& recorder, const RequestBuffers& buffers, const LaidOutMesh& mesh, bool with_triangles);

/// The result lies in memory that the frame keeps.
[[nodiscard]] EvaluatedPoints evaluate_samples(Recorder& recorder, const RequestBuffers& buffers,
                                               std::span<const SurfaceCoordinate> samples);

}  // namespace camber::vulkan
