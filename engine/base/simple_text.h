// What most logs are made of: whole lines of printable UTF-8, tabs and colours. It is found 64
// bytes at a time.
#ifndef HARDCOPY_SIMPLE_TEXT_H
#define HARDCOPY_SIMPLE_TEXT_H

#include "engine/base/buffer.h"
#include "engine/base/vectors.h"

typedef struct {
    size_t size;
    size_t line_feeds, returns;
    size_t sequences;       // renditions, and erases to the end of the line
    size_t wide_characters; // of several bytes
    size_t long_runs;       // of more than LONG_RUN_SIZE printable ASCII characters
    bool is_untidy;         // it has tabs, or spaces that may end a line
} SimpleText;

enum { VECTOR_SIZE = 16, BLOCK_SIZE = 64, LONG_RUN_SIZE = 85 };

// Measures the start of `input`, which may end inside a line. Unless `text` is NULL, adds it there
// without its sequences and CRs, and counts nothing, but that there are sequences.
SimpleText scan_simple_text(Bytes input, bool takes_bare_lf, Buffer *text);

// A bit for each of BLOCK_SIZE bytes that is from `first` to `last`. The second needs no vector
// instructions.
uint64_t bytes_between(const uint8_t *block, uint8_t first, uint8_t last);
uint64_t bytes_between_portably(const uint8_t *block, uint8_t first, uint8_t last);

#ifdef X86_VECTORS
// A bit for each of VECTOR_SIZE bytes, the same.
INLINE unsigned vector_between(const uint8_t *block, uint8_t first, uint8_t last) {
    const __m128i bytes = _mm_loadu_si128((const void *)block);
    return (unsigned)_mm_movemask_epi8(
        first == last ? _mm_cmpeq_epi8(bytes, _mm_set1_epi8((char)first))
                      : _mm_cmplt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8((char)(128 - first))),
                                       _mm_set1_epi8((char)(last - first - 127))));
}
#endif

// How many such bytes there are at the start of VECTOR_SIZE.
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

#endif
