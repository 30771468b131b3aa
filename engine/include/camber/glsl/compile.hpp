// GLSL to SPIR-V at run time, with shaderc. Safe on any thread. An error has the compiler's message.
#pragma once

#include <camber/geometry/result.hpp>
#include <camber/vulkan/shaders.hpp>
#include <filesystem>

namespace camber::glsl {

/// A fragment shader for vulkan::Material. It may include "camber/material.glsl" and its companions, which are built
/// in; other files are found beside `name`.
[[nodiscard]] Result<vulkan::Spirv> compile_material(std::string_view source, const std::filesystem::path& name);

/// For Renderer::add_height_function(). The source defines `precise float camber_height(vec3 position, vec2 uv)`.
[[nodiscard]] Result<std::vector<vulkan::Spirv>> compile_height_function(std::string_view source,
                                                                         const std::filesystem::path& name);

/// All of vulkan::shader_sources(), from a copy of the folder shaders/, for Renderer::replace_shaders().
[[nodiscard]] Result<std::vector<vulkan::Spirv>> compile_shaders(const std::filesystem::path& folder);

}  // namespace camber::glsl
