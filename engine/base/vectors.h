// Code for a processor's vector instructions. Each such function has a portable twin, which a test
// holds equal.
#ifndef HARDCOPY_VECTORS_H
#define HARDCOPY_VECTORS_H

#include <stdbool.h>

#define INLINE __attribute__((always_inline)) static inline

#if defined(__x86_64__) && !defined(NO_VECTORS)
#include <immintrin.h>

// SSE2 is then certain. A function WITH_AVX2 is called only if has_avx2().
#define X86_VECTORS
#define WITH_AVX2 __attribute__((target("avx2,bmi,popcnt")))

static inline bool has_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi");
}

WITH_AVX2 INLINE __m256i load_vector(const void *from) {
    return _mm256_loadu_si256(from);
}
#endif

#endif
