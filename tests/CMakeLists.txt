find_package(GTest REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(CAMBER_STB_LIBRARY stb REQUIRED)
include(GoogleTest)
if(NOT CAMBER_BUILD_VIEWER)
  message(FATAL_ERROR "The tests drive the viewer, so CAMBER_BUILD_TESTS needs CAMBER_BUILD_VIEWER.")
endif()

set(CAMBER_TEST_DATA_DIR ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
  "Models made by other people's tools. The tests that read them are skipped if it does not exist")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(camber-tests ${sources} ../samples/bench/mesh_error.cpp)
camber_compile_options(camber-tests)
# The code under test is in the libraries; optimising the tests' own code only slows the build.
target_compile_options(camber-tests PRIVATE -O1)
target_include_directories(camber-tests PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(camber-tests SYSTEM PRIVATE ${CAMBER_STB_INCLUDE_DIR} ${PROJECT_BINARY_DIR}/engine/spirv)
target_link_libraries(camber-tests PRIVATE camber_viewer camber::opensubdiv camber::glsl camber::shaderc GTest::gmock_main nlohmann_json::nlohmann_json hwy::hwy
  ${CAMBER_STB_LIBRARY} ${CMAKE_DL_LIBS})
target_compile_definitions(camber-tests PRIVATE
  CAMBER_TEST_DATA_DIR="${CAMBER_TEST_DATA_DIR}"
  CAMBER_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  CAMBER_PROGRAM="$<TARGET_FILE:camber>"
  CAMBER_BENCH_PROGRAM="$<TARGET_FILE:camber-bench>")
add_dependencies(camber-tests camber camber-bench embed-draw embed-buffers embed-material embed-cpu embed-pick embed-game)
if(TARGET camber_opencascade)
  target_link_libraries(camber-tests PRIVATE camber_opencascade)
  if(EXISTS ${CAMBER_OCCT_INCLUDE_DIR}/IGESControl_Reader.hxx)
    target_link_libraries(camber-tests PRIVATE TKIGES TKXSBase TKTopAlgo TKBRep)
    target_compile_definitions(camber-tests PRIVATE CAMBER_HAS_IGES_READER)
  endif()
endif()

if(CAMBER_SANITIZE)
  foreach(program camber camber-bench embed-draw embed-buffers embed-material embed-game)
    target_sources(${program} PRIVATE support/leak_check.cpp)
  endforeach()
elseif(CAMBER_INSTALL)
  foreach(mode installed fetched headers)
    add_test(NAME Package.${mode}
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${mode} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  endforeach()
endif()

gtest_discover_tests(camber-tests DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 900)
