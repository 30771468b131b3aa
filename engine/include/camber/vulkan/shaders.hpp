// The sources of the built-in shaders, for tools that compile them again.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace camber::vulkan {

using Spirv = std::vector<std::uint32_t>;

struct ShaderSource {
    std::string_view file;     ///< Within the folder shaders/.
    std::string_view defines;  ///< Macros, with spaces between them.
};

/// In the order that Renderer::replace_shaders() takes. Safe on any thread.
[[nodiscard]] std::span<const ShaderSource> shader_sources();

/// Those that can take a host's height function, in the order of Renderer::add_height_function(). Compile each with
/// CAMBER_HEIGHT_FUNCTION defined too, and with the function in a file "camber_height.glsl" on the include path.
[[nodiscard]] std::span<const ShaderSource> height_function_sources();

}  // namespace camber::vulkan
