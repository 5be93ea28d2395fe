// Code for AVX2. It is apart from vectors.h, as the compiler's header for it is slow to read.
#ifndef HARDCOPY_AVX2_H
#define HARDCOPY_AVX2_H

#include "engine/base/byte_masks.h"

#ifdef X86_VECTORS
#include <immintrin.h>
#if __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#endif

// Such a function is called only if has_avx2().
#define WITH_AVX2 __attribute__((target("avx2,bmi,popcnt")))

// Uses the CPU features that glibc has already read, as CPUID is slow in a virtual machine.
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

WITH_AVX2 static inline uint64_t between_with_avx2(const uint8_t *block, uint8_t first,
                                                   uint8_t last) {
    uint64_t bits = 0;
#pragma GCC unroll 2
    for (int i = 0; i < BLOCK_SIZE; i += 32) {
        const __m256i bytes = load_vector(block + i);
        const __m256i found =
            first == last
                ? _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8((char)first))
                : _mm256_cmpgt_epi8(_mm256_set1_epi8((char)(last - first - 127)),
                                    _mm256_add_epi8(bytes, _mm256_set1_epi8((char)(128 - first))));
        bits |= (uint64_t)(unsigned)_mm256_movemask_epi8(found) << i;
    }
    return bits;
}
#endif

#endif
