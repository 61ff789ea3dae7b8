/* Vector instructions, chosen when the program starts so that one binary runs anywhere. */
#ifndef HG_BASE_VECTOR_H
#define HG_BASE_VECTOR_H

#include <limits.h> /* defines __GLIBC__, whose loader makes the choice */

/* Compiles a function for AVX-512, AVX2 and any processor. Each gives the same result, as long as
 * no loop sums across its lanes. */
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__) &&       \
    !defined(__SANITIZE_THREAD__)
#define HG_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define HG_VECTORISED
#endif

#endif
