find_package(glm REQUIRED)
find_package(tl-expected REQUIRED)
find_package(fmt REQUIRED)
find_package(Eigen3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(hwy REQUIRED)
find_package(Vulkan COMPONENTS glslc)
find_path(CAMBER_STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)
include(Shaders)
include(Assets)
include(Shaderc)
include(OpenSubdiv)

# A module is every source file under src/NAME, with the public headers under include/camber/NAME.
# EXPORT is the part of the package that it belongs to.
function(camber_module name export)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.cpp)
  add_library(camber_${name} ${sources})
  add_library(camber::${name} ALIAS camber_${name})
  target_include_directories(camber_${name} PRIVATE src
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(camber_${name} PRIVATE fmt::fmt)
  camber_compile_options(camber_${name})
  set_target_properties(camber_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_compile_options(camber_${name} PRIVATE -fno-semantic-interposition)
  if(CAMBER_INSTALL)
    install(TARGETS camber_${name} EXPORT camber-${export})
    install(DIRECTORY include/camber/${name} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/camber)
    set_property(GLOBAL APPEND PROPERTY camber_exports camber-${export})
  endif()
endfunction()

camber_module(geometry core)
target_sources(camber_geometry PRIVATE src/base/result.cpp)
target_link_libraries(camber_geometry PUBLIC glm::glm tl::expected PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
# Neighbouring patches must round alike wherever the compiler inlines their formulas.
target_compile_options(camber_geometry PRIVATE -ffp-contract=off)

camber_module(io core)
target_link_libraries(camber_io PUBLIC camber::geometry
  PRIVATE pugixml::pugixml $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_include_directories(camber_io SYSTEM PRIVATE ${CAMBER_STB_INCLUDE_DIR})
set_source_files_properties(src/io/image_reader.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

camber_module(cpu core)
target_link_libraries(camber_cpu PUBLIC camber::geometry PRIVATE hwy::hwy)
# Without optimisation, GCC 12 crashes on the vectors that these kernels hand to plain functions.
set_source_files_properties(src/cpu/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "-ffp-contract=off;-Wno-psabi;$<$<CXX_COMPILER_ID:GNU>:-O3>")

if(TARGET camber::opensubdiv)
  camber_module(cages cages)
  target_link_libraries(camber_cages PUBLIC camber::geometry PRIVATE camber::opensubdiv $<BUILD_INTERFACE:Eigen3::Eigen>)
else()
  message(STATUS "Camber: without OpenSubdiv 3.5 (libosd-dev), camber::cages is not built")
endif()

if(NOT Vulkan_FOUND OR NOT TARGET Vulkan::glslc)
  message(STATUS "Camber: without Vulkan's headers and glslc, only geometry, io and cpu are built")
  return()
endif()

camber_module(vulkan vulkan)
target_link_libraries(camber_vulkan PUBLIC camber::geometry Vulkan::Headers)
target_compile_definitions(camber_vulkan PRIVATE VK_NO_PROTOTYPES)
target_include_directories(camber_vulkan PRIVATE ${PROJECT_SOURCE_DIR}/shaders)
camber_embed_shaders(camber_vulkan
  mesh/grid_points.comp:SCALAR_LAYOUT mesh/grid_columns.comp:SCALAR_LAYOUT draw/patch.tese:CAPTURE
  draw/mesh.vert:WITH_PIECES nets/any_degrees.comp:UP_TO_QUINTIC
  draw/mesh.vert:CAMBER_MULTIVIEW draw/mesh.vert:WITH_PIECES:CAMBER_MULTIVIEW draw/patch.tese:CAMBER_MULTIVIEW
  draw/net.vert:CAMBER_MULTIVIEW draw/curve.vert:CAMBER_MULTIVIEW draw/surface.frag:CAMBER_MULTIVIEW
  draw/analysis.frag:CAMBER_MULTIVIEW)

camber_module(headless vulkan)
target_link_libraries(camber_headless PUBLIC camber::vulkan Vulkan::Vulkan)

if(TARGET camber::shaderc)
  camber_module(glsl glsl)
  camber_embed_assets(camber_glsl ${PROJECT_SOURCE_DIR}/shaders camber::glsl camber/* shared/* tiles/*.glsl mesh/*.glsl
    draw/*.glsl mesh/tiles.comp draw/patch.tese)
  target_link_libraries(camber_glsl PUBLIC camber::vulkan PRIVATE camber::shaderc)
endif()
