# Defines camber::opensubdiv if OpenSubdiv's CPU library is installed, in a release that has Bfr.
find_path(CAMBER_OPENSUBDIV_INCLUDE_DIR opensubdiv/bfr/surface.h)
find_library(CAMBER_OPENSUBDIV_LIBRARY osdCPU)
if(CAMBER_OPENSUBDIV_INCLUDE_DIR AND CAMBER_OPENSUBDIV_LIBRARY AND NOT TARGET camber::opensubdiv)
  add_library(camber::opensubdiv UNKNOWN IMPORTED GLOBAL)
  set_target_properties(camber::opensubdiv PROPERTIES
    IMPORTED_LOCATION ${CAMBER_OPENSUBDIV_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${CAMBER_OPENSUBDIV_INCLUDE_DIR})
endif()
