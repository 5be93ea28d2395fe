#include "engine/base/tidy_lines.h"

#include "engine/base/ascii.h"
#include "engine/base/avx2.h"
#include "engine/base/numbers.h"
#include "engine/base/unicode.h"

enum { TAB_WIDTH = 8 };

// The offset in the output just after the last tab or line end, and whether the text since then may
// have characters outside ASCII.
typedef struct {
    size_t offset;
    bool has_wide;
} Stop;

// `out` has room for a block of tabs, and a block more.
INLINE void tidy_block(Between *between, const uint8_t *block, size_t size, Stop *stop,
                       Buffer *out) {
    const uint64_t within = UINT64_MAX >> (BLOCK_SIZE - size);
    const uint64_t tabs = between(block, HT, HT) & within;
    const uint64_t feeds = between(block, LF, LF) & within;
    const bool has_wide = (between(block, 0x80, 0xFF) & within) != 0;
    uint8_t *const text = out->data;
    size_t to = out->size;
    size_t from = 0;
    for (uint64_t stops = tabs | feeds; stops != 0; stops &= stops - 1) {
        const size_t at = (size_t)__builtin_ctzll(stops);
        memcpy(text + to, block + from, BLOCK_SIZE);
        to += at - from;
        from = at + 1;
        if (tabs >> at & 1) {
            const Bytes field = {text + stop->offset, to - stop->offset};
            memset(text + to, ' ', TAB_WIDTH);
            to += TAB_WIDTH -
                  (stop->has_wide || has_wide ? text_width(field) : field.size) % TAB_WIDTH;
        } else {
            while (to > 0 && text[to - 1] == ' ')
                to--;
            text[to++] = LF;
        }
        *stop = (Stop){to, false};
    }
    stop->has_wide = stop->has_wide || has_wide;
    memcpy(text + to, block + from, BLOCK_SIZE);
    out->size = to + size - from;
}

INLINE void tidy_with(Between *between, Bytes lines, Buffer *out) {
    Stop stop = {0};
    out->size = 0;
    for (size_t at = 0; at < lines.size && buffer_room(out, (size_t)(TAB_WIDTH + 1) * BLOCK_SIZE);
         at += BLOCK_SIZE)
        tidy_block(between, lines.data + at, min_size(lines.size - at, BLOCK_SIZE), &stop, out);
}

FLATTENED void tidy_lines_portably(Bytes lines, Buffer *out) {
    tidy_with(between_portably, lines, out);
}

#ifdef X86_VECTORS
WITH_AVX2 FLATTENED static void tidy_with_avx2(Bytes lines, Buffer *out) {
    tidy_with(between_with_avx2, lines, out);
}
#endif

void tidy_lines(Bytes lines, Buffer *out) {
#ifdef X86_VECTORS
    if (has_avx2()) {
        tidy_with_avx2(lines, out);
        return;
    }
#endif
    tidy_lines_portably(lines, out);
}
