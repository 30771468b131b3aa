#include "vulkan/device/textured_material.hpp"

#include "spirv.hpp"

namespace camber::vulkan {

std::span<const std::uint32_t> textured_material() {
    return spirv(Shader::draw_textured_frag);
}

}  // namespace camber::vulkan
