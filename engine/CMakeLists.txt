find_package(glm REQUIRED)
find_package(tl-expected REQUIRED)
find_package(fmt REQUIRED)
find_package(Eigen3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(hwy REQUIRED)
find_package(Vulkan REQUIRED COMPONENTS glslc)
find_path(CAMBER_STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)
include(Shaders)

# A module is every source file under src/NAME, with the public headers under include/camber/NAME.
function(camber_module name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.cpp)
  add_library(camber_${name} ${sources})
  add_library(camber::${name} ALIAS camber_${name})
  target_include_directories(camber_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE src)
  target_link_libraries(camber_${name} PRIVATE fmt::fmt)
  camber_compile_options(camber_${name})
endfunction()

camber_module(geometry)
target_link_libraries(camber_geometry PUBLIC glm::glm tl::expected PRIVATE Eigen3::Eigen)
# Neighbouring patches must round alike wherever the compiler inlines their formulas.
target_compile_options(camber_geometry PRIVATE -ffp-contract=off)

camber_module(io)
target_link_libraries(camber_io PUBLIC camber::geometry PRIVATE nlohmann_json::nlohmann_json)
target_include_directories(camber_io SYSTEM PRIVATE ${CAMBER_STB_INCLUDE_DIR})

camber_module(cpu)
target_link_libraries(camber_cpu PUBLIC camber::geometry PRIVATE hwy::hwy)

camber_module(vulkan)
target_link_libraries(camber_vulkan PUBLIC camber::geometry Vulkan::Headers)
target_compile_definitions(camber_vulkan PRIVATE VK_NO_PROTOTYPES)
camber_embed_shaders(camber_vulkan
  bicubic_nets.comp nets.comp smooth_slopes.comp smooth_nets.comp
  triangulate.comp evaluate_points.comp evaluate_rows.comp evaluate_samples.comp
  patch.vert patch.tesc patch.tese mesh.vert net.vert curve.vert surface.frag stroke.frag
  scalar_points_comp=evaluate_points.comp:SCALAR_LAYOUT
  scalar_rows_comp=evaluate_rows.comp:SCALAR_LAYOUT
  bicubic_tesc=patch.tesc:BICUBIC
  bicubic_tese=patch.tese:BICUBIC
  patch_capture_tese=patch.tese:CAPTURE
  bicubic_capture_tese=patch.tese:BICUBIC:CAPTURE)

camber_module(headless)
target_link_libraries(camber_headless PUBLIC camber::vulkan Vulkan::Vulkan)
