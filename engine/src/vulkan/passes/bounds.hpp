// Stage 2: what holds for a net whatever the view. See shaders/tiles/bounds.comp.
#pragma once

#include "vulkan/model/request_buffers.hpp"

namespace camber::vulkan {

/// Records the search for the places where normals degenerate; and for adaptive levels, the error terms and normal
/// bounds.
void find_bounds(Recorder& recorder, const RequestBuffers& buffers, bool adaptive);

}  // namespace camber::vulkan
