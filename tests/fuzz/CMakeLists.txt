# fuzz-FORMAT for each reader. It needs Clang; scripts/fuzz sets that up.
set(formats newell bez bpt bv obj off ply gltf mgbs cgb gbs gbp json g2 xml geomdl iges samples)
list(JOIN formats "\n" lines)
file(WRITE ${PROJECT_BINARY_DIR}/formats.txt "${lines}\n")
# The least that libFuzzer can steer by. The preset "fuzz" adds comparisons, and the geometry.
target_compile_options(camber_io PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
foreach(format IN LISTS formats)
  add_executable(fuzz-${format} parser.cpp)
  target_compile_definitions(fuzz-${format} PRIVATE CAMBER_FUZZED_FORMAT="${format}")
  target_link_libraries(fuzz-${format} PRIVATE camber::io camber::cages)
  target_link_options(fuzz-${format} PRIVATE -fsanitize=fuzzer)
endforeach()
