# camber_embed_shaders(TARGET VARIANT...) compiles every shader under shaders/ and builds the SPIR-V into TARGET.
# A variant is FILE:MACRO. The generated spirv.hpp has an enumerator for each, such as draw_patch_tese_capture.
function(camber_embed_shaders target)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/spirv)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/shaders ${PROJECT_SOURCE_DIR}/shaders/*)
  list(FILTER files INCLUDE REGEX "\\.(comp|vert|tesc|tese|frag)$")
  foreach(entry IN LISTS files ARGN)
    string(MAKE_C_IDENTIFIER ${entry} name)
    string(TOLOWER ${name} name)
    string(REPLACE ":" ";-D" defines ${entry})
    list(POP_FRONT defines source)
    set(output ${folder}/${name}.inc)
    # Optimising drops the inputs that a material does not read, and validation warns of that.
    set(optimise $<$<NOT:$<STREQUAL:${source},draw/textured.frag>>:-O>)
    add_custom_command(
      OUTPUT ${output}
      COMMAND Vulkan::glslc --target-env=vulkan1.1 ${optimise} -Werror ${defines} -mfmt=num -MD -MF ${output}.d
      -o ${output} ${PROJECT_SOURCE_DIR}/shaders/${source}
      DEPENDS ${PROJECT_SOURCE_DIR}/shaders/${source}
      DEPFILE ${output}.d
      COMMENT "Compiling shader ${name}"
      COMMAND_EXPAND_LISTS VERBATIM)
    target_sources(${target} PRIVATE ${output})
    string(REPLACE "-D" "" macros "${defines}")
    list(JOIN macros " " macros)
    string(APPEND sources "        {\"${source}\", \"${macros}\"},\n")
    string(APPEND enumerators "    ${name},\n")
    string(APPEND cases "    case Shader::${name}: {\n        static constexpr std::uint32_t code[] = {\n"
      "#include \"${name}.inc\"\n        };\n        return code;\n    }\n")
  endforeach()

  file(CONFIGURE OUTPUT ${folder}/spirv.hpp CONTENT [[
#pragma once
#include <cstdint>
#include <span>
namespace camber::vulkan {
enum class Shader : std::uint8_t {
@enumerators@};
std::span<const std::uint32_t> spirv(Shader shader);
}
]] @ONLY)
  file(CONFIGURE OUTPUT ${folder}/spirv.cpp CONTENT [[
#include "spirv.hpp"
#include <camber/vulkan/shaders.hpp>
std::span<const camber::vulkan::ShaderSource> camber::vulkan::shader_sources() {
static constexpr ShaderSource sources[] = {
@sources@    };
return sources;
}
std::span<const std::uint32_t> camber::vulkan::spirv(Shader shader) {
switch (shader) {
@cases@    }
return {};
}
]] @ONLY)
  target_sources(${target} PRIVATE ${folder}/spirv.cpp)
  set_source_files_properties(${folder}/spirv.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
