# Defines camber_imgui: Dear ImGui with its GLFW and Vulkan back ends.
set(CAMBER_IMGUI_DIR "" CACHE PATH "A Dear ImGui source tree, 1.86 or later, to build in place of the system's library")

# A package with a CMake configuration, as vcpkg and conda-forge make, has the back ends built in.
find_package(imgui CONFIG QUIET)
if(imgui_FOUND AND NOT CAMBER_IMGUI_DIR)
  add_library(camber_imgui INTERFACE)
  target_link_libraries(camber_imgui INTERFACE imgui::imgui glfw Vulkan::Vulkan)
  return()
endif()

add_library(camber_imgui STATIC)
target_link_libraries(camber_imgui PUBLIC glfw Vulkan::Vulkan)

if(CAMBER_IMGUI_DIR)
  file(GLOB core ${CAMBER_IMGUI_DIR}/imgui*.cpp)
  set(backends ${CAMBER_IMGUI_DIR}/backends)
  target_sources(camber_imgui PRIVATE ${core})
  target_include_directories(camber_imgui SYSTEM PUBLIC ${CAMBER_IMGUI_DIR} ${backends})
else()
  find_path(CAMBER_IMGUI_INCLUDE_DIR imgui.h PATH_SUFFIXES imgui REQUIRED)
  find_library(CAMBER_IMGUI_LIBRARY imgui REQUIRED)
  find_library(CAMBER_STB_LIBRARY stb REQUIRED)
  # Debian ships the back ends among the documentation. Where a slim image drops that, scripts/ unpacks a copy.
  find_path(CAMBER_IMGUI_BACKENDS_DIR imgui_impl_vulkan.cpp
    PATHS / ${PROJECT_SOURCE_DIR}/build/imgui-package
    PATH_SUFFIXES usr/share/doc/libimgui-dev/examples/backends
    NO_DEFAULT_PATH REQUIRED)
  set(backends ${CAMBER_IMGUI_BACKENDS_DIR})
  target_include_directories(camber_imgui SYSTEM PUBLIC ${CAMBER_IMGUI_INCLUDE_DIR} ${CAMBER_IMGUI_INCLUDE_DIR}/backends)
  target_link_libraries(camber_imgui PUBLIC ${CAMBER_IMGUI_LIBRARY} ${CAMBER_STB_LIBRARY})
endif()
target_sources(camber_imgui PRIVATE ${backends}/imgui_impl_glfw.cpp ${backends}/imgui_impl_vulkan.cpp)
