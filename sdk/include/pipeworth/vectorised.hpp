// Vector instructions chosen at run time, so that one binary runs on any processor.
//
// PW_VECTORISED before a function's definition compiles it, with all that it calls inline, once for each
// instruction set worth having, and the loader picks the widest that the processor has. Every form does the
// same arithmetic in the same order, and so gives the same bits, provided that the compiler neither reorders
// (-ffast-math) nor fuses operations (pipeworth_add_plugin passes -ffp-contract=off). Mark a free function
// that holds a whole loop, as the call itself is never inlined. Where the tools cannot choose, it is empty.
//
// Such a function must not throw, so let it neither allocate nor call the host: with g++ 12 an exception that
// leaves it ends the program.
#pragma once

#include <cstdint>  // Defines __GLIBC__, if that is the C library.

// ThreadSanitizer is not yet running when the loader picks, and clang cannot clone across files.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define PW_VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define PW_VECTORISED
#endif
