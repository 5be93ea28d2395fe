// Code for a processor's vector instructions. Each such function has a portable twin, which a test
// holds equal.
#ifndef HARDCOPY_VECTORS_H
#define HARDCOPY_VECTORS_H

#include <stdbool.h>

#define INLINE __attribute__((always_inline)) static inline

#ifdef __x86_64__
#include <immintrin.h>
#if __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#endif

// SSE2 is then certain. A function WITH_AVX2 is called only if has_avx2().
#define X86_VECTORS
#define WITH_AVX2 __attribute__((target("avx2,bmi,popcnt")))

// glibc has asked already. Asking again is slow in a virtual machine.
static inline bool has_avx2(void) {
#ifdef CPU_FEATURE_ACTIVE
    return CPU_FEATURE_ACTIVE(AVX2) && CPU_FEATURE_ACTIVE(BMI1);
#else
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi");
#endif
}

WITH_AVX2 INLINE __m256i load_vector(const void *from) {
    return _mm256_loadu_si256(from);
}
#endif

#endif
