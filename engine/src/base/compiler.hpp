// All that the library asks of a compiler beyond C++20. GCC and Clang have it, also for Windows.
#pragma once

#define CAMBER_PRAGMA(text) _Pragma(#text)
#define CAMBER_UNROLL(count) CAMBER_PRAGMA(GCC unroll count)
#define CAMBER_ALWAYS_INLINE [[gnu::always_inline]] inline
/// For a type alias, to which alignas does not apply.
#define CAMBER_ALIGNED(bytes) [[gnu::aligned(bytes)]]

// These are macros so that they take the instruction set of the function that they stand in.
#define CAMBER_VECTOR_OF(bytes) __attribute__((vector_size(bytes)))
#define CAMBER_CONVERT_VECTOR __builtin_convertvector
#define CAMBER_SHUFFLE_VECTORS __builtin_shufflevector
#define CAMBER_BIT_CAST __builtin_bit_cast
#define CAMBER_PREFETCH __builtin_prefetch
