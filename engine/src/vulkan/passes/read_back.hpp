// Work whose result the host reads, in memory that the frame keeps.
#pragma once

#include "vulkan/passes/drawable.hpp"

namespace camber::vulkan {

/// A pass without attachments, since transform feedback exists only inside one.
struct CapturePass {
    explicit CapturePass(const Context& context);

    Owned<VkRenderPass> render_pass;
    Owned<VkFramebuffer> framebuffer;
};

[[nodiscard]] std::span<const CapturedVertex> capture(Recorder& recorder, const CapturePass& pass,
                                                      const Drawable& drawable, PatchRange range,
                                                      std::size_t max_triangles);

[[nodiscard]] EvaluatedPoints evaluate(Recorder& recorder, const DeviceNets& nets,
                                       std::span<const SurfaceCoordinate> samples);

}  // namespace camber::vulkan
