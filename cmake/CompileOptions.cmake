# The options that every target of the project is built with. None of them reaches a host's own code.
function(camber_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wsign-conversion -Wshadow -Wpedantic -Wnon-virtual-dtor
    -Wno-missing-field-initializers  # Vulkan's structures are meant to be mostly zero
    $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>  # a unity build makes every source look like a header
    $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>  # GCC's std::stable_sort calls a deprecated function
    -fno-math-errno
    $<$<BOOL:${CAMBER_WARNINGS_AS_ERRORS}>:-Werror>)
  if(CAMBER_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
      -fno-omit-frame-pointer
      $<$<CXX_COMPILER_ID:Clang>:-fsanitize-ignorelist=${CMAKE_CURRENT_FUNCTION_LIST_DIR}/sanitizer-ignorelist.txt>)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS CAMBER_SANITIZE)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()
