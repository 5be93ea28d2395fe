// From UTF-8 text to the codes of a row's cells, and back. The model and the rehearsal both read
// text with this.
#ifndef HARDCOPY_TEXT_CELLS_H
#define HARDCOPY_TEXT_CELLS_H

#include "engine/base/byte_masks.h"
#include "engine/base/numbers.h"
#include "engine/base/unicode.h"
#include "engine/display/cells/clusters.h"
#include "engine/display/cells/row.h"

// kitty's placeholders for pictures are in the last plane, and are no text.
enum { LAST_PLANE = 0x100000 };

// Bars and rules repeat a character of three bytes. This takes the repeats four at a time.
INLINE size_t repeat_cell(Bytes text, size_t at, uint32_t *cell, int room) {
    enum { GROUP = 4, GROUP_SIZE = 3 * GROUP };
    const uint32_t code = cell[-1];
    size_t count = 0;
    for (; (int)count + GROUP <= room && at + GROUP_SIZE <= text.size &&
           memcmp(text.data + at, text.data + at - 3, GROUP_SIZE) == 0;
         at += GROUP_SIZE, count += GROUP)
        for (size_t i = 0; i < GROUP; i++)
            cell[count + i] = code;
    return count;
}

// Takes as many characters from `text` as fit `room` cells, and gives the number of cells. It stops
// at a control, a combining mark, and a byte that is not UTF-8. Up to ROW_SLACK codes past the last
// are overwritten.
INLINE int read_cells(Bytes *text, uint32_t *restrict codes, int room) {
    const uint8_t *restrict next = text->data;
    const uint8_t *const end = next + text->size;
    int count = 0;
    while (count < room && next < end) {
        if (*next <= DEL && end - next > VECTOR_SIZE) {
            const int run = min_int((int)leading_between(next, ' ', '~'), room - count);
            widen_bytes(codes + count, next);
            count += run;
            next += run;
            if (*next < ' ' || run == 0)
                break;
            continue;
        }
        uint32_t code = *next;
        const Bytes rest = {next, (size_t)(end - next)};
        const size_t size = code <= DEL ? 1 : utf8_decode(rest, &code);
        const bool is_text = size > 1 ? code >= 0xA0 && code < LAST_PLANE : is_printable(*next);
        const int width = is_text ? character_width(code) : 0;
        if (width == 0 || count + width > room)
            break;
        codes[count] = code;
        codes[count + 1] = WIDE_TAIL;
        count += width;
        next += size;
        if (size == 3 && width == 1 && next < end && *next == *rest.data) {
            const size_t repeats = repeat_cell(rest, 3, codes + count, room - count);
            count += (int)repeats;
            next += 3 * repeats;
        }
    }
    *text = (Bytes){next, (size_t)(end - next)};
    return count;
}

// The last character among `count` cells, which are at least one.
static inline uint32_t last_character_of(const uint32_t *codes, int count) {
    return codes[count - 1] == WIDE_TAIL ? codes[count - 2] : codes[count - 1];
}

void add_cells_as_utf8(Buffer *buffer, const uint32_t *codes, size_t count,
                       const Clusters *clusters);

#endif
