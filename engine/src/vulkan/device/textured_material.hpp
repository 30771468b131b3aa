#pragma once

#include <cstdint>
#include <span>

namespace camber::vulkan {

/// shaders/draw/textured.frag.
[[nodiscard]] std::span<const std::uint32_t> textured_material();

}  // namespace camber::vulkan
