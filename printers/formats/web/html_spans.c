#include "printers/formats/web/html_spans.h"

#include "engine/base/avx2.h"
#include "engine/base/numbers.h"

bool find_spans_portably(const Row *row, int end, uint8_t *text, int *ends) {
    for (int x = 0; x < end; x++)
        text[x] = (uint8_t)row->codes[x];
    for (int x = 1; row->styled && x < end; x++) {
        *ends = x;
        ends += row->styles[x] != row->styles[x - 1] ? 1 : 0;
    }
    *ends = end;
    return needs_no_escape(row->codes, end);
}

#ifdef X86_VECTORS
// Each of the next two gives a bit for each of VECTOR_SIZE cells. narrow() sets it if the cell
// needs an escape, and find_changes() if the next cell has another style.
WITH_AVX2 INLINE unsigned narrow(const uint32_t *codes, uint8_t *text) {
    const __m256i halves = _mm256_permute4x64_epi64(
        _mm256_packs_epi32(load_vector(codes), load_vector(codes + 8)), 0xD8);
    _mm_storeu_si128((void *)text, _mm_packus_epi16(_mm256_castsi256_si128(halves),
                                                    _mm256_extracti128_si256(halves, 1)));
    return (vector_between(text, ' ', '~') ^ 0xFFFF) | vector_between(text, '&', '&') |
           vector_between(text, '<', '<') | vector_between(text, '>', '>');
}

WITH_AVX2 INLINE uint64_t find_changes(const Style *styles) {
    unsigned same = 0;
    for (int x = 0; x < VECTOR_SIZE; x += 4)
        same |= (unsigned)_mm256_movemask_pd(_mm256_castsi256_pd(
                    _mm256_cmpeq_epi64(load_vector(styles + x), load_vector(styles + x + 1))))
                << x;
    return same ^ 0xFFFF;
}

// The last step overlaps cells that are done already, so that it reads none past the end.
WITH_AVX2 static bool find_spans_with_avx2(const Row *row, int end, uint8_t *text, int *ends) {
    unsigned escapes = narrow(row->codes, text);
    for (int block = 0; block < end - 1; block += BLOCK_SIZE) {
        uint64_t changes = 0;
        for (int next = block; next < min_int(block + BLOCK_SIZE, end - 1); next += VECTOR_SIZE) {
            const int x = min_int(next, end - 1 - VECTOR_SIZE);
            escapes |= narrow(row->codes + x + 1, text + x + 1);
            changes |=
                row->styled ? find_changes(row->styles + x) >> (next - x) << (next - block) : 0;
        }
        for (; changes != 0; changes &= changes - 1)
            *ends++ = block + __builtin_ctzll(changes) + 1;
    }
    *ends = end;
    return escapes == 0;
}
#endif

bool find_spans(const Row *row, int end, uint8_t *text, int *ends) {
#ifdef X86_VECTORS
    if (end > VECTOR_SIZE && has_avx2())
        return find_spans_with_avx2(row, end, text, ends);
#endif
    return find_spans_portably(row, end, text, ends);
}
