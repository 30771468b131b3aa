// Reads back what the tessellation shaders make, into memory that the frame keeps.
#pragma once

#include "vulkan/passes/draw.hpp"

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

}  // namespace camber::vulkan
