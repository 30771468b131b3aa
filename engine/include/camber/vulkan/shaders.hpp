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

}  // namespace camber::vulkan
