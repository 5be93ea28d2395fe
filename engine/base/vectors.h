// Code for a processor's vector instructions. Each such function has a portable twin, which a test
// holds equal.
#ifndef HARDCOPY_VECTORS_H
#define HARDCOPY_VECTORS_H

#include <stdbool.h>

#define INLINE __attribute__((always_inline)) static inline

// Every x86-64 processor has SSE2, so it needs no check at run time.
#ifdef __x86_64__
#include <emmintrin.h>
#define X86_VECTORS
#endif

#endif
