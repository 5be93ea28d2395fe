#include "engine/base/simple_text.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/unicode.h"

uint64_t bytes_between_portably(const uint8_t *block, uint8_t first, uint8_t last) {
    uint64_t bits = 0;
    for (int i = 0; i < BLOCK_SIZE; i++)
        bits |= (uint64_t)(is_between(block[i], first, last) ? 1 : 0) << i;
    return bits;
}

INLINE uint64_t between(const uint8_t *block, uint8_t first, uint8_t last) {
#ifdef X86_VECTORS
    uint64_t bits = 0;
#pragma GCC unroll 4
    for (int i = 0; i < BLOCK_SIZE; i += VECTOR_SIZE)
        bits |= (uint64_t)vector_between(block + i, first, last) << i;
    return bits;
#else
    return bytes_between_portably(block, first, last);
#endif
}

uint64_t bytes_between(const uint8_t *block, uint8_t first, uint8_t last) {
    return between(block, first, last);
}

INLINE uint64_t equal(const uint8_t *block, uint8_t byte) {
    return between(block, byte, byte);
}

// The bits below the lowest of `stops`; all if there is none.
INLINE uint64_t before_first(uint64_t stops) {
    return (stops - 1) & ~stops;
}

// Without the instruction, the compiler's own would be a call.
INLINE size_t count_bits(uint64_t bits) {
    bits -= bits >> 1 & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
    return (size_t)(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56);
}

// Gives the bytes of the sequences, and stops at one that is of another kind or is not whole.
INLINE uint64_t find_sequences(const uint8_t *block, uint64_t escapes, uint64_t *stops) {
    const uint64_t parameters = between(block, '0', ';');
    const uint64_t opened = escapes & equal(block, '[') >> 1;
    // The carry of each addition runs through the parameters to the final byte.
    uint64_t finals = (parameters + (opened << 2)) & ~parameters;
    const uint64_t wrong = finals & ~(equal(block, 'm') | (equal(block, 'K') & opened << 2));
    *stops |= escapes & ~opened;
    const uint64_t earlier = opened & before_first(wrong);
    if (earlier != 0 && (wrong != 0 || opened > finals))
        *stops |= (uint64_t)1 << (63 - __builtin_clzll(earlier));
    finals &= before_first(*stops);
    return (finals << 1) - (opened & before_first(*stops));
}

// Gives the first bytes of the characters that are common and are no marks: Latin, Greek, Cyrillic,
// symbols and Han. Stops at any other.
INLINE uint64_t find_characters(const uint8_t *block, uint64_t high, uint64_t *stops) {
    const uint64_t tails = between(block, 0x80, 0xBF);
    const uint64_t twos = (between(block, 0xC3, 0xCB) | between(block, 0xCE, 0xD1)) & tails >> 1;
    const uint64_t threes =
        (between(block, 0xE4, 0xE9) | (equal(block, 0xE2) & between(block, 0x84, 0xAF) >> 1)) &
        tails >> 1 & tails >> 2;
    *stops |= high & ~(twos | twos << 1 | threes | threes << 1 | threes << 2);
    return twos | threes;
}

// `to` has room for a block more than it gets, and a block more than its size can be read.
INLINE uint8_t *copy_kept(uint8_t *restrict to, const uint8_t *restrict block, uint64_t kept) {
    for (uint64_t starts = kept & ~(kept << 1), ends = kept & ~(kept >> 1); starts != 0;
         starts &= starts - 1, ends &= ends - 1) {
        const int start = __builtin_ctzll(starts);
        memcpy(to, block + start, BLOCK_SIZE);
        to += __builtin_ctzll(ends) + 1 - start;
    }
    return to;
}

typedef struct {
    SimpleText found;
    size_t run; // of printable ASCII, up to here
    uint8_t *to;
} Scan;

INLINE void measure_runs(Scan *scan, uint64_t breaks, size_t size) {
    if (breaks == 0) {
        scan->run += size;
        return;
    }
    scan->found.long_runs += scan->run + (size_t)__builtin_ctzll(breaks) > LONG_RUN_SIZE ? 1 : 0;
    scan->run = size - (size_t)(BLOCK_SIZE - __builtin_clzll(breaks));
}

INLINE size_t take_block(Scan *scan, const uint8_t *block, bool takes_bare_lf, bool copies) {
    const uint64_t printable = between(block, ' ', '~');
    const uint64_t returns = equal(block, CR);
    const uint64_t feeds = equal(block, LF);
    const uint64_t others = ~(printable | returns | feeds);
    uint64_t stops = (returns & ~(feeds >> 1)) | (takes_bare_lf ? 0 : feeds & ~(returns << 1));
    uint64_t escapes = 0, tabs = 0, characters = 0, sequences = 0;
    if (others != 0) {
        const uint64_t high = between(block, 0x80, 0xFF);
        escapes = equal(block, ESC);
        tabs = equal(block, HT);
        stops |= others & ~(high | escapes | tabs);
        characters = high != 0 ? find_characters(block, high, &stops) : 0;
        sequences = escapes != 0 ? find_sequences(block, escapes, &stops) : 0;
    }
    const uint64_t taken = before_first(stops);
    const size_t size = stops == 0 ? BLOCK_SIZE : (size_t)__builtin_ctzll(stops);
    if (copies) {
        scan->to = copy_kept(scan->to, block, taken & ~(sequences | returns));
        scan->found.sequences |= sequences != 0 ? 1 : 0;
        scan->found.is_untidy = scan->found.is_untidy || tabs != 0;
        return size;
    }
    const size_t lines = count_bits(feeds & taken);
    scan->found.line_feeds += lines;
    scan->found.returns += returns == 0 ? 0
                           : (returns & taken) << 1 == (feeds & taken)
                               ? lines
                               : count_bits(returns & taken);
    if (others != 0) {
        scan->found.sequences += count_bits(escapes & taken);
        scan->found.wide_characters += count_bits(characters & taken);
    }
    measure_runs(scan, ~printable & taken, size);
    return size;
}

static size_t take_rare_character(Scan *scan, Bytes rest) {
    uint32_t code = 0;
    const size_t size = utf8_decode(rest, &code);
    if (size < 2 || code < 0xA0 || character_width(code) == 0)
        return 0;
    if (scan->to) {
        memcpy(scan->to, rest.data, size);
        scan->to += size;
    }
    scan->found.wide_characters++;
    scan->run = 0;
    return size;
}

static bool has_loose_spaces(const uint8_t *text, const uint8_t *end) {
    uint8_t found = 0;
    for (; text + 1 < end; text++)
        found |= (uint8_t)((text[0] == ' ' ? 1 : 0) & (text[1] == LF ? 1 : 0));
    return found != 0;
}

INLINE void scan_blocks(Scan *scan, Bytes input, bool takes_bare_lf, bool copies) {
    size_t at = 0;
    for (size_t size = 1; size > 0 && at + (size_t)2 * BLOCK_SIZE <= input.size; at += size) {
        size = take_block(scan, input.data + at, takes_bare_lf, copies);
        if (size == 0)
            size = take_rare_character(scan, bytes_after(input, at));
    }
    scan->found.size = at;
}

SimpleText scan_simple_text(Bytes input, bool takes_bare_lf, Buffer *text) {
    uint8_t *start = text ? buffer_room(text, input.size + BLOCK_SIZE) : NULL;
    Scan scan = {.to = start};
    if (!text) {
        scan_blocks(&scan, input, takes_bare_lf, false);
    } else if (start) {
        scan_blocks(&scan, input, takes_bare_lf, true);
        text->size += (size_t)(scan.to - start);
        scan.found.is_untidy = scan.found.is_untidy || has_loose_spaces(start, scan.to);
    }
    return scan.found;
}
