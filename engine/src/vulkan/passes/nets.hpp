// Stage 1, the only one that knows how a family's nets come about: see shaders/nets/.
#pragma once

#include "vulkan/model/request_buffers.hpp"

namespace camber::vulkan {

/// Records the derivation of the Bezier net of every piece and curve, from the control points and beta.
void derive_nets(Recorder& recorder, const RequestBuffers& buffers);

/// The same where the nets equal the control points. It needs no pipeline.
void copy_nets(Recorder& recorder, const RequestBuffers& buffers);

}  // namespace camber::vulkan
