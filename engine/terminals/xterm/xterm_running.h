// Typing a run of cells at once, as the xterm's Model.run and the rehearsal do.
#ifndef HARDCOPY_XTERM_RUNNING_H
#define HARDCOPY_XTERM_RUNNING_H

#include "engine/display/cells/text_cells.h"
#include "engine/terminals/xterm/xterm.h"

// How many cells can be typed with no effect but on themselves and the cursor's column. The last
// column is not among them, as it leaves a wrap pending.
static inline int xterm_plain_room(const Xterm *xterm) {
    const bool is_plain = !xterm->wrap_pending && !xterm->insert && !xterm->ends_picture &&
                          xterm->backspaces == 0 && xterm->right == 0 &&
                          xterm->charsets.single_shift == 0 &&
                          xterm->last_character != KITTY_PLACEHOLDER;
    return is_plain ? xterm_end_column(xterm) - 1 - xterm->text->x : 0;
}

// Whether the cells that xterm_plain_room() allows would only lengthen the cursor's row. They can
// then be put past its end, and xterm_appended() be called.
static inline bool xterm_appends(const Xterm *xterm) {
    const Display *display = xterm->text;
    return display->x == screen_cursor_row(display)->length && !xterm->jumped &&
           !xterm->sent_past_edge && !display->just_wrapped && xterm_types_ascii(xterm);
}

// Whether EL would do nothing at the end of this row. grep and gcc send it after each colour.
static inline bool xterm_erase_is_idle(const Xterm *xterm, const Row *row) {
    return style_erased(xterm->text->pen) == 0 && !row->wrapped && !row->strip.image;
}

// Moves the cursor to the new end of its row.
static inline void xterm_appended(Xterm *xterm, Row *row) {
    Display *display = xterm->text;
    xterm->last_character = last_character_of(row->codes, row->length);
    xterm->erased_row = NULL;
    row->saved = display->just_filled = false;
    display->changed = true;
    display->x = row->length;
}

// Copies whole blocks, so it reads up to ROW_SLACK codes past `count`.
static inline void xterm_append_cells(Xterm *xterm, const uint32_t *codes, int count) {
    Row *row = screen_cursor_row(xterm->text);
    uint32_t *to = row->codes + row->length;
#pragma GCC unroll 1
    for (int x = 0; x < count; x += ROW_SLACK)
        memcpy(to + x, codes + x, ROW_SLACK * sizeof *codes);
    row_extend(row, count, xterm->text->pen);
    xterm_appended(xterm, row);
    xterm->may_repeat = true;
}

#endif
