// Which of many bytes are of a kind, found all at once.
#ifndef HARDCOPY_BYTE_MASKS_H
#define HARDCOPY_BYTE_MASKS_H

#include <stdint.h>
#include <string.h>

#include "engine/base/vectors.h"

enum { VECTOR_SIZE = 16, BLOCK_SIZE = 64 };

// Inlines all of a function's calls, so that a Between that it passes on is inlined too.
#define FLATTENED __attribute__((flatten))

// Gives a mask with a bit for each of BLOCK_SIZE bytes, set if the byte is from `first` to `last`.
// Code that takes a Between is compiled once for each version of it: portable and AVX2.
typedef uint64_t Between(const uint8_t *block, uint8_t first, uint8_t last);

static inline uint64_t between_portably(const uint8_t *block, uint8_t first, uint8_t last) {
    uint8_t flags[BLOCK_SIZE];
    uint64_t bits = 0;
    for (int i = 0; i < BLOCK_SIZE; i++)
        flags[i] = (uint8_t)(block[i] - first) <= (uint8_t)(last - first) ? 1 : 0;
    // The product gathers the low bits of eight bytes in its top byte.
    for (int i = 0; i < BLOCK_SIZE; i += 8) {
        uint64_t word = 0;
        memcpy(&word, flags + i, sizeof word);
        word = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
        bits |= word * 0x0102040810204080U >> 56 << i;
    }
    return bits;
}

#ifdef X86_VECTORS
// A bit for each of VECTOR_SIZE bytes that is from `first` to `last`.
INLINE unsigned vector_between(const uint8_t *block, uint8_t first, uint8_t last) {
    const __m128i bytes = _mm_loadu_si128((const void *)block);
    return (unsigned)_mm_movemask_epi8(
        first == last ? _mm_cmpeq_epi8(bytes, _mm_set1_epi8((char)first))
                      : _mm_cmplt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8((char)(128 - first))),
                                       _mm_set1_epi8((char)(last - first - 127))));
}
#endif

// How many bytes at the start of `block` are from `first` to `last`, up to VECTOR_SIZE.
INLINE size_t leading_between(const uint8_t *block, uint8_t first, uint8_t last) {
#ifdef X86_VECTORS
    return (size_t)__builtin_ctz(~vector_between(block, first, last));
#else
    size_t count = 0;
    while (count < VECTOR_SIZE && block[count] >= first && block[count] <= last)
        count++;
    return count;
#endif
}

// Copies VECTOR_SIZE bytes to as many words.
INLINE void widen_bytes(uint32_t *restrict to, const uint8_t *restrict from) {
#pragma GCC unroll 1
    for (int i = 0; i < VECTOR_SIZE; i++)
        to[i] = from[i];
}

#endif
