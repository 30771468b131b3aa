// Stage 1, the only one that knows how a family's nets come about: see shaders/nets/.
#pragma once

#include "vulkan/model/request_buffers.hpp"

namespace camber::vulkan {

/// Records the derivation of the Bezier net of every piece and curve, from the control points and beta. If the
/// nets are those of an earlier revision of the model, it leaves out what edits since then have not touched.
void derive_nets(Recorder& recorder, const RequestBuffers& buffers, std::optional<Revision> made_at);

/// The same where the nets equal the control points. It needs no pipeline.
void copy_nets(Recorder& recorder, const RequestBuffers& buffers);

}  // namespace camber::vulkan
