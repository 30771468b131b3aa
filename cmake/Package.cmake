# Installs the CMake package, and lets CPack make a .deb and a tarball of it.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/camber)
set(shader_folder ${CMAKE_INSTALL_DATADIR}/camber/shaders)

get_property(exports GLOBAL PROPERTY camber_exports)
list(REMOVE_DUPLICATES exports)
foreach(export IN LISTS exports)
  install(EXPORT ${export} NAMESPACE camber:: DESTINATION ${package_folder})
endforeach()
configure_package_config_file(cmake/camber-config.cmake.in camber-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS shader_folder)
write_basic_package_version_file(camber-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/camber-config.cmake ${PROJECT_BINARY_DIR}/camber-config-version.cmake
  cmake/Shaderc.cmake cmake/OpenSubdiv.cmake DESTINATION ${package_folder})
install(DIRECTORY shaders/ DESTINATION ${shader_folder})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md CONTRIBUTING.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The Camber project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
# The programs' libraries are found by dpkg-shlibdeps. These are what the headers and the static libraries need.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libglm-dev, libexpected-dev, libfmt-dev, libhwy-dev, libpugixml-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libvulkan-dev, mesa-vulkan-drivers | vulkan-icd, fonts-inter, fonts-fork-awesome")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libosd-dev, libshaderc-dev, glslang-dev, spirv-tools, vulkan-validationlayers")
include(CPack)
