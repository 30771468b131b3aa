// A multi-sided patch as shaders/camber/cells.glsl and blend.glsl read it.
#pragma once

#include "geometry/internal/multi_sided.hpp"
#include "vulkan/model/partition.hpp"

namespace camber::vulkan {

/// Its degree in u is that to which all the ribbons are elevated.
[[nodiscard]] NetKind blend_evaluator(const CompiledPatch& patch);

[[nodiscard]] std::size_t blend_size(const CompiledPatch& patch);
[[nodiscard]] std::vector<Quad> pack_blend(const CompiledPatch& patch, const Placement& placement);

}  // namespace camber::vulkan
