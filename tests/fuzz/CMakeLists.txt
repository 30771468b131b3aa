# fuzz-FORMAT for each reader. It needs Clang; scripts/fuzz sets that up.
foreach(format newell bez bpt bv obj off ply mgbs cgb gbs gbp json samples)
  add_executable(fuzz-${format} parser.cpp)
  target_compile_definitions(fuzz-${format} PRIVATE CAMBER_FUZZED_FORMAT="${format}")
  target_link_libraries(fuzz-${format} PRIVATE camber::io)
  target_link_options(fuzz-${format} PRIVATE -fsanitize=fuzzer)
endforeach()
