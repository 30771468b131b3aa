# A project of its own: copy this folder anywhere. It uses an installed Camber, or fetches the one at CAMBER_GIT_URL.
cmake_minimum_required(VERSION 3.25)
project(camber_embed LANGUAGES CXX)

if(CAMBER_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(camber GIT_REPOSITORY ${CAMBER_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(camber)
elseif(NOT TARGET camber::cpu)
  find_package(camber REQUIRED)
endif()

find_package(Threads REQUIRED)
add_executable(embed-cpu cpu.cpp)
target_link_libraries(embed-cpu PRIVATE camber::cpu camber::io Threads::Threads)

add_executable(embed-pick pick.cpp)
target_link_libraries(embed-pick PRIVATE camber::geometry camber::io)

if(NOT TARGET camber::vulkan)
  return()
endif()

find_package(Vulkan REQUIRED COMPONENTS glslc)
foreach(shader floor.vert mesh.vert host.frag game/skin.comp game/screen.vert game/light.frag)
  cmake_path(GET shader FILENAME name)
  add_custom_command(OUTPUT ${name}.inc DEPENDS ${shader} game/resources.glsl
    COMMAND Vulkan::glslc -mfmt=num ${CMAKE_CURRENT_SOURCE_DIR}/${shader} -o ${name}.inc)
  list(APPEND compiled_shaders ${name}.inc)
endforeach()
add_custom_target(embed_shaders DEPENDS ${compiled_shaders})
add_library(embed_host STATIC host.cpp)
add_dependencies(embed_host embed_shaders)
target_include_directories(embed_host SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(embed_host PUBLIC camber::vulkan camber::io Vulkan::Vulkan)

add_executable(embed-draw draw.cpp)
target_link_libraries(embed-draw PRIVATE embed_host)

add_executable(embed-buffers buffers.cpp)
target_link_libraries(embed-buffers PRIVATE embed_host)

if(TARGET camber::glsl)
  add_executable(embed-material material.cpp)
  target_link_libraries(embed-material PRIVATE embed_host camber::glsl)
endif()

if(TARGET camber::glsl AND TARGET camber::cages)
  add_executable(embed-game game/main.cpp game/models.cpp game/passes.cpp)
  target_link_libraries(embed-game PRIVATE embed_host camber::glsl camber::cages)
endif()
