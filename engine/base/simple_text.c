#include "engine/base/simple_text.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/avx2.h"
#include "engine/base/unicode.h"

// The bits below the lowest of `stops`; all if there is none.
INLINE uint64_t before_first(uint64_t stops) {
    return (stops - 1) & ~stops;
}

INLINE size_t count_bits(uint64_t bits) {
    return (size_t)__builtin_popcountll(bits);
}

// The bytes of each ESC ( B.
INLINE uint64_t find_ascii_sets(Between *between, const uint8_t *block, uint64_t escapes) {
    const uint64_t starts = escapes & between(block, '(', '(') >> 1 & between(block, 'B', 'B') >> 2;
    return starts | starts << 1 | starts << 2;
}

// Gives a mask of the bytes of each SGR, bare EL and ESC ( B. Sets a bit in *stops at a sequence of
// any other kind, or one that does not end within the block.
INLINE uint64_t find_sequences(Between *between, const uint8_t *block, uint64_t escapes,
                               uint64_t *stops) {
    const uint64_t parameters = between(block, '0', ';');
    const uint64_t opened = escapes & between(block, '[', '[') >> 1;
    const uint64_t ascii_sets = escapes == opened ? 0 : find_ascii_sets(between, block, escapes);
    // Adding 1 at a sequence's start carries through its run of parameter bits, and lands on its
    // final byte.
    uint64_t finals = (parameters + (opened << 2)) & ~parameters;
    const uint64_t wrong =
        finals & ~(between(block, 'm', 'm') | (between(block, 'K', 'K') & opened << 2));
    *stops |= escapes & ~(opened | ascii_sets);
    const uint64_t earlier = opened & before_first(wrong);
    if (earlier != 0 && (wrong != 0 || opened > finals))
        *stops |= (uint64_t)1 << (63 - __builtin_clzll(earlier));
    finals &= before_first(*stops);
    return ((finals << 1) - (opened & before_first(*stops))) | ascii_sets;
}

// Gives a mask of the lead bytes of common UTF-8 characters that are not combining marks: Latin,
// Greek, Cyrillic, symbols and Han. Sets a bit in *stops for any other byte above 0x7F.
INLINE uint64_t find_characters(Between *between, const uint8_t *block, uint64_t high,
                                uint64_t *stops) {
    const uint64_t tails = between(block, 0x80, 0xBF);
    const uint64_t twos = (between(block, 0xC3, 0xCB) | between(block, 0xCE, 0xD1)) & tails >> 1;
    const uint64_t threes = (between(block, 0xE4, 0xE9) |
                             (between(block, 0xE2, 0xE2) & between(block, 0x84, 0xAF) >> 1)) &
                            tails >> 1 & tails >> 2;
    *stops |= high & ~(twos | twos << 1 | threes | threes << 1 | threes << 2);
    return twos | threes;
}

// Copies the bytes whose bits are set in `kept`, and gives their end. Each run is copied as a whole
// block, so both `to` and `block` need BLOCK_SIZE spare bytes after them.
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
    uint64_t loose;       // not 0 once there is a tab, or a space straight before a line end
    uint64_t after_space; // 1 if the last byte taken was a space
} Scan;

INLINE void measure_runs(Scan *scan, uint64_t breaks, size_t size) {
    if (breaks == 0) {
        scan->run += size;
        return;
    }
    scan->found.long_runs += scan->run + (size_t)__builtin_ctzll(breaks) > LONG_RUN_SIZE ? 1 : 0;
    scan->run = size - (size_t)(BLOCK_SIZE - __builtin_clzll(breaks));
}

INLINE size_t take_block(Between *between, Scan *scan, const uint8_t *block, bool takes_bare_lf,
                         bool copies) {
    const uint64_t printable = between(block, ' ', '~');
    const uint64_t returns = between(block, CR, CR);
    const uint64_t feeds = between(block, LF, LF);
    const uint64_t others = ~(printable | returns | feeds);
    uint64_t stops = (returns & ~(feeds >> 1)) | (takes_bare_lf ? 0 : feeds & ~(returns << 1));
    uint64_t escapes = 0, tabs = 0, characters = 0, sequences = 0;
    if (others != 0) {
        const uint64_t high = between(block, 0x80, 0xFF);
        escapes = between(block, ESC, ESC);
        tabs = between(block, HT, HT);
        const uint64_t controls = others & ~(high | escapes | tabs);
        const uint64_t shifts = controls != 0 ? between(block, SI, SI) : 0;
        stops |= controls & ~shifts;
        characters = high != 0 ? find_characters(between, block, high, &stops) : 0;
        sequences = shifts | (escapes != 0 ? find_sequences(between, block, escapes, &stops) : 0);
    }
    const uint64_t taken = before_first(stops);
    const size_t size = stops == 0 ? BLOCK_SIZE : (size_t)__builtin_ctzll(stops);
    if (copies) {
        scan->to = copy_kept(scan->to, block, taken & ~(sequences | returns));
        scan->found.sequences |= sequences != 0 ? 1 : 0;
        const uint64_t spaces = between(block, ' ', ' ');
        const uint64_t ends = (returns | feeds) & taken;
        scan->loose |= tabs | ((spaces << 1 | scan->after_space) & ends);
        scan->after_space = size > 0 ? spaces >> (size - 1) & 1 : scan->after_space;
        return size;
    }
    scan->found.line_feeds += count_bits(feeds & taken);
    scan->found.returns += count_bits(returns & taken);
    if (others != 0) {
        scan->found.sequences += count_bits(escapes & taken);
        scan->found.wide_characters += count_bits(characters & taken);
    }
    measure_runs(scan, ~printable & taken, size);
    return size;
}

__attribute__((noinline)) static size_t rare_character_size(Bytes rest) {
    uint32_t code = 0;
    const size_t size = utf8_decode(rest, &code);
    return size < 2 || code < 0xA0 || character_width(code) == 0 ? 0 : size;
}

INLINE size_t take_rare_character(Scan *scan, Bytes rest) {
    const size_t size = rare_character_size(rest);
    if (size == 0)
        return 0;
    if (scan->to) {
        memcpy(scan->to, rest.data, size);
        scan->to += size;
    }
    scan->found.wide_characters++;
    scan->run = 0;
    return size;
}

INLINE bool has_loose_spaces(const uint8_t *text, const uint8_t *end) {
    uint8_t found = 0;
    for (; text + 1 < end; text++)
        found |= (uint8_t)((text[0] == ' ' ? 1 : 0) & (text[1] == LF ? 1 : 0));
    return found != 0;
}

INLINE void scan_blocks(Between *between, Scan *scan, Bytes input, bool takes_bare_lf,
                        bool copies) {
    size_t at = 0;
    for (size_t size = 1; size > 0 && at + (size_t)2 * BLOCK_SIZE <= input.size; at += size) {
        size = take_block(between, scan, input.data + at, takes_bare_lf, copies);
        if (size == 0)
            size = take_rare_character(scan, bytes_after(input, at));
    }
    scan->found.size = at;
}

INLINE SimpleText scan_with(Between *between, Bytes input, bool takes_bare_lf, Buffer *text) {
    uint8_t *start = text ? buffer_room(text, input.size + (size_t)2 * BLOCK_SIZE) : NULL;
    Scan scan = {.to = start};
    if (!text) {
        scan_blocks(between, &scan, input, takes_bare_lf, false);
    } else if (start) {
        scan_blocks(between, &scan, input, takes_bare_lf, true);
        text->size += (size_t)(scan.to - start);
        // Removing a control sequence may leave a space at the end of a line.
        scan.found.is_untidy =
            scan.loose != 0 || (scan.found.sequences > 0 && has_loose_spaces(start, scan.to));
    }
    return scan.found;
}

FLATTENED SimpleText scan_simple_text_portably(Bytes input, bool takes_bare_lf, Buffer *text) {
    return scan_with(between_portably, input, takes_bare_lf, text);
}

#ifdef X86_VECTORS
WITH_AVX2 FLATTENED static SimpleText scan_with_avx2(Bytes input, bool takes_bare_lf,
                                                     Buffer *text) {
    return scan_with(between_with_avx2, input, takes_bare_lf, text);
}
#endif

SimpleText scan_simple_text(Bytes input, bool takes_bare_lf, Buffer *text) {
#ifdef X86_VECTORS
    if (has_avx2())
        return scan_with_avx2(input, takes_bare_lf, text);
#endif
    return scan_simple_text_portably(input, takes_bare_lf, text);
}
