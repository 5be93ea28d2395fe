#include "engine/display/cells/row.h"

#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "engine/base/numbers.h"

// Preparing a row for a change costs about as much as changing this many cells.
enum { CLAIM_CELLS = 3 };

int row_text_length(const Row *row) {
    static const uint32_t spaces[] = {' ', ' ', ' ', ' ', ' ', ' ', ' ', ' '};
    const int group = (int)COUNT_OF(spaces);
    int length = row->length;
    while (length >= group && memcmp(row->codes + length - group, spaces, sizeof spaces) == 0)
        length -= group;
    while (length > 0 && row->codes[length - 1] == ' ')
        length--;
    return length;
}

int row_find(const Row *row, uint32_t code, int first, int end) {
    _Static_assert(sizeof(wchar_t) == sizeof code, "a wchar_t holds any character");
    const wchar_t *codes = (const wchar_t *)row->codes;
    const wchar_t *found =
        first < end ? wmemchr(codes + first, (wchar_t)code, (size_t)(end - first)) : NULL;
    return found ? (int)(found - codes) : end;
}

int row_visible_length(const Row *row) {
    const Strip *strip = &row->strip;
    const int pictured =
        strip->image ? min_int(row->length, strip->image->width / strip->cell_width) : 0;
    const int text = max_int(row_text_length(row), pictured);
    for (int length = row->length; row->styled && length > text; length--) {
        const Style style = row->styles[length - 1];
        if (style_colour(style, BACKGROUND_SHIFT) > COLOUR_DEFAULT ||
            style & (STYLE_REVERSE | STYLE_UNDERLINE | STYLE_STRUCK))
            return length;
    }
    return text;
}

// Blanks a wide character that the edge before `column` would cut in two.
static void part_at(Row *row, int column) {
    if (column > 0 && column < row->length && row->codes[column] == WIDE_TAIL)
        row->codes[column - 1] = row->codes[column] = ' ';
}

// Readies the cells from `first` to `end` for new codes, and gives them `style`.
static inline void claim(Row *row, int first, int end, Style style) {
    if (first < row->length) {
        part_at(row, first);
        part_at(row, end);
        row->overrun_holds = row->overrun_holds && end <= row->overrun->column;
    }
    for (int x = row->length; x < first; x++)
        row->codes[x] = ' ';
    if (style != 0 || row->styled) {
        const int known = row->styled ? row->length : 0;
        const int unknown_end = max_int(first, row->length);
        for (int x = known; x < unknown_end; x++)
            row->styles[x] = 0;
        for (int x = first; x < end; x++)
            row->styles[x] = style;
        row->styled = true;
    }
    row->length = max_int(row->length, end);
    row->saved = false;
}

void row_write(Row *row, int column, const uint8_t *restrict text, int count, Style style) {
    uint32_t *restrict codes = row->codes + column;
    claim(row, column, column + count, style);
    for (int x = 0; x < count; x++)
        codes[x] = text[x];
}

void row_write_codes(Row *row, int column, const uint32_t *codes, int count, Style style) {
    claim(row, column, column + count, style);
    // A line editor writes a character at a time.
    if (count == 1)
        row->codes[column] = *codes;
    else
        memcpy(row->codes + column, codes, (size_t)count * sizeof *codes);
}

void row_keep_styles(Row *row) {
    if (!row->styled)
        memset(row->styles, 0, (size_t)row->length * sizeof *row->styles);
    row->styled = true;
}

void row_fill(Row *row, int column, int count, uint32_t code, Style style) {
    charge_cells(row->meter, count + CLAIM_CELLS);
    claim(row, column, column + count, style);
    uint32_t *codes = row->codes + column;
    for (int x = 0; x < count; x++)
        codes[x] = code;
}

void row_put(Row *row, int column, uint32_t code, int width, Style style) {
    row_fill(row, column, width, WIDE_TAIL, style);
    row->codes[column] = code;
}

void row_erase_strip(Row *row, int first, int end) {
    Strip *strip = &row->strip;
    const int left = first * strip->cell_width;
    const int right = min_int(end * strip->cell_width, strip->image->width);
    if (left == 0 && right == strip->image->width) {
        row_drop_strip(row);
        return;
    }
    charge_dots(row->meter, image_size(strip->image));
    if (left < right && image_reserve(&strip->image, 0, 0))
        for (int y = 0; y < strip->image->height; y++)
            memset(image_row(strip->image, y) + left, 0, (size_t)(right - left) * sizeof(uint32_t));
}

void row_erase(Row *row, int first, int end, Style style) {
    if (row->strip.image)
        row_erase_strip(row, first, end);
    const bool saved = row->saved;
    if (style != 0 || end < row->length) {
        row_fill(row, first, end - first, ' ', style);
    } else if (first < row->length) {
        part_at(row, first);
        row->length = first;
        row->overrun_holds = false;
    }
    row->saved = saved && row->length > 0;
}

void row_shift(Row *row, int column, int width, int count, Style style) {
    const int distance = min_int(abs(count), width - column);
    const int from = count > 0 ? column : column + distance;
    const int to = count > 0 ? column + distance : column;
    const int moved = max_int(0, min_int(row->length - from, width - to));
    if (moved > 0) {
        charge_cells(row->meter, moved);
        part_at(row, column);
        part_at(row, from);
        part_at(row, from + moved);
        memmove(row->codes + to, row->codes + from, (size_t)moved * sizeof *row->codes);
        if (row->styled)
            memmove(row->styles + to, row->styles + from, (size_t)moved * sizeof *row->styles);
        row->length = to + moved;
        for (int x = from; x < to; x++) {
            row->codes[x] = ' ';
            row->styles[x] = 0;
        }
    } else {
        row_erase(row, column, width, 0);
    }
    const int opened = count > 0 ? column : width - distance;
    if (style != 0)
        row_fill(row, opened, distance, ' ', style);
    row->saved = row->overrun_holds = false;
}

void row_copy_cells(Row *to, int column, const Row *from, int first, int count) {
    const bool backward = to == from && column > first;
    charge_cells(to->meter, 2 * count);
    if (to->length < column + count || (from->styled && !to->styled)) {
        for (int x = to->styled ? to->length : 0; x < max_int(to->length, column + count); x++)
            to->styles[x] = 0;
        for (; to->length < column + count; to->length++)
            to->codes[to->length] = ' ';
        to->styled = true;
    }
    for (int i = 0; i < count; i++) {
        const int x = backward ? count - 1 - i : i;
        const bool is_cut = row_code(from, first + x) == WIDE_TAIL
                                ? x == 0
                                : x + 1 == count && row_code(from, first + count) == WIDE_TAIL;
        to->styles[column + x] = row_style(from, first + x);
        to->codes[column + x] = is_cut ? ' ' : row_code(from, first + x);
    }
    if (row_code(to, column + count) == WIDE_TAIL)
        to->codes[column + count] = ' ';
    to->saved = to->overrun_holds = false;
}

void row_cut(Row *row, int width) {
    if (row->length <= width)
        return;
    part_at(row, width);
    row->length = width;
    row->overrun_holds = false;
}

void row_copy(Row *to, const Row *from, int width) {
    to->length = min_int(from->length, width);
    memcpy(to->codes, from->codes, (size_t)to->length * sizeof *to->codes);
    if (from->styled)
        memcpy(to->styles, from->styles, (size_t)to->length * sizeof *to->styles);
    if (from->length > width && from->codes[width] == WIDE_TAIL)
        to->codes[width - 1] = ' ';
    row_drop_strip(to);
    to->strip = from->strip;
    if (to->strip.image)
        image_share(to->strip.image);
    to->size = from->size;
    to->second = from->second;
    to->styled = from->styled;
    to->wrapped = from->wrapped;
    to->saved = from->saved;
    to->overrun_holds = false;
}
