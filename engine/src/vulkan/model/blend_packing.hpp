// A multi-sided patch as shaders/camber/cells.glsl and blend.glsl read it.
#pragma once

#include "geometry/families/multi_sided/compiled_patch.hpp"
#include "vulkan/device/shader_data.hpp"

namespace camber::vulkan {

/// That to which all its ribbons are elevated.
[[nodiscard]] Degree common_degree(const CompiledPatch& patch);

[[nodiscard]] std::size_t blend_size(const CompiledPatch& patch);
[[nodiscard]] std::vector<Quad> pack_blend(const CompiledPatch& patch, const Placement& placement);

}  // namespace camber::vulkan
