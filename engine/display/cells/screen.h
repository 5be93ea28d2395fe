// Editing the text of a display, by operations named as in terminals' manuals. Each announces what
// it is about to lose. If the device draws its text into the bit plane, the plane is edited too.
#ifndef HARDCOPY_SCREEN_H
#define HARDCOPY_SCREEN_H

#include "engine/base/numbers.h"
#include "engine/display/display.h"

static inline Row *screen_cursor_row(const Display *display) {
    return grid_row(&display->grid, display->y);
}

static inline int screen_last_column(const Display *display) {
    return display->grid.width - 1;
}

static inline int screen_last_row(const Display *display) {
    return display->grid.height - 1;
}

// Stops at the edges.
void screen_move_to(Display *display, int x, int y);
void screen_move_to_column(Display *display, int x);

static inline void screen_move_by(Display *display, int right, int down) {
    screen_move_to(display, display->x + right, display->y + down);
}

// These write at the cursor and leave it there. The text must fit the row.
void screen_write(Display *display, const uint8_t *text, int count);
void screen_write_codes(Display *display, const uint32_t *codes, int count);
void screen_put(Display *display, uint32_t code, int width);

// Types as the old terminals did: past the last column the cursor wraps at once, or stays. Each
// gives whether a character that had just been typed there was overwritten.
bool screen_type(Display *display, Bytes text, bool wrap);
bool screen_type_code(Display *display, uint32_t code, bool wrap);
void screen_advance(Display *display, bool wrap);

void screen_line_feed(Display *display);
void screen_reverse_line_feed(Display *display);
void screen_new_line(Display *display);

// Rows from `first` to `end` move by `count`.
void screen_scroll_up(Display *display, int first, int end, int count);
void screen_scroll_down(Display *display, int first, int end, int count);
// Scrolls the screen until the cursor, which keeps to its text, is in row `y`. It goes down only as
// far as there is room for that text.
void screen_scroll_cursor_to(Display *display, int y);
// Acts as if the screen had only `rows`. The cursor is scrolled up into those, and the last
// `pushed` of them are erased, as they are about to be scrolled off the bottom.
void screen_end_at(Display *display, int rows, int pushed);
void screen_insert_line(Display *display);
void screen_delete_line(Display *display);
// Inserts (count > 0) or deletes cells at the cursor.
void screen_shift_cells(Display *display, int count);

void screen_erase_cells(Display *display, int first, int end);
void screen_erase_to_line_end(Display *display);
// Erases rows as an edit, which is no loss.
void screen_take_back(Display *display, int first, int end);
void screen_erase_below(Display *display);
void screen_erase_to_end(Display *display);
void screen_erase_from_start(Display *display);
void screen_erase_all(Display *display);
// Erases everything and homes the cursor.
void screen_clear(Display *display);

// Keeps to LIMIT_SCREEN. Rows that no longer fit scroll off.
void screen_resize(Display *display, int width, int height);

#endif
