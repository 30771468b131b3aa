# camber_embed_assets(TARGET FOLDER NAMESPACE PATTERN...) builds those files of FOLDER into TARGET, which then defines
# std::string_view NAMESPACE::asset(std::string_view file_name).
function(camber_embed_assets target folder namespace)
  list(TRANSFORM ARGN PREPEND ${folder}/)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE ${folder} ${ARGN})
  foreach(name IN LISTS files)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${name})
    file(READ ${folder}/${name} content HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" content "${content}")
    string(APPEND cases "    if (file_name == \"${name}\") {\n        return \"${content}\"sv;\n    }\n")
  endforeach()
  file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp CONTENT [[
#include <string_view>
namespace @namespace@ {
using namespace std::literals;
std::string_view asset(std::string_view file_name) {
@cases@    return {};
}
}
]] @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
  set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/assets.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
