// How an xterm places characters and moves its cursor.
#include "engine/terminals/xterm.h"

// Codes 0x5F to 0x7E of DEC's line-drawing set.
static const uint_least16_t line_drawing[] = u" ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

void xterm_index(Xterm *xterm) {
    Display *display = xterm->text;
    xterm->wrap_pending = false;
    if (display->y == xterm->bottom - 1)
        screen_scroll_up(display, xterm->top, xterm->bottom, 1);
    else
        screen_move_by(display, 0, 1);
}

void xterm_reverse_index(Xterm *xterm) {
    Display *display = xterm->text;
    xterm->wrap_pending = false;
    if (display->y == xterm->top)
        screen_scroll_down(display, xterm->top, xterm->bottom, 1);
    else
        screen_move_by(display, 0, -1);
}

static void wrap(Xterm *xterm) {
    Display *display = xterm->text;
    screen_cursor_row(display)->wrapped = true;
    xterm->line_start = (xterm->line_start + display->x + xterm->wrap_pending) % 8;
    display->x = 0;
    xterm_index(xterm);
}

// In a plain log, CR goes back to the start of the whole line, across our own folds.
static void return_across_folds(Xterm *xterm) {
    Display *display = xterm->text;
    while (display->y > 0 && grid_row(&display->grid, display->y - 1)->wrapped)
        display->y--;
    xterm->returned = false;
}

// Readies the cursor for `width` cells, and gives how many fit its row.
static int make_room(Xterm *xterm, int width) {
    Display *display = xterm->text;
    if (xterm->returned)
        return_across_folds(xterm);
    if (xterm->wrap_pending && xterm->autowrap)
        wrap(xterm);
    width = min_int(width, display->grid.width - display->x);
    if (xterm->insert)
        screen_shift_cells(display, width);
    return width;
}

static void step_past(Xterm *xterm, int width) {
    Display *display = xterm->text;
    xterm->wrap_pending = display->x + width >= display->grid.width;
    display->x = xterm->wrap_pending ? screen_last_column(display) : display->x + width;
}

static void attach_mark(Terminal *terminal, Xterm *xterm, uint32_t mark) {
    Display *display = xterm->text;
    Row *row = screen_cursor_row(display);
    uint32_t *base = row_character_at(row, display->x - !xterm->wrap_pending);
    if (!base)
        return;
    const uint32_t joined = clusters_join(&display->grid.clusters, *base, mark);
    if (joined == *base)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "too many combining marks; some are left out");
    *base = joined;
    row->saved = false;
    display->changed = true;
}

void xterm_type_character(Terminal *terminal, Xterm *xterm, uint32_t code) {
    Display *display = xterm->text;
    if (is_between(code, DEL, 0x9F))
        return;
    echo_code(terminal, code);
    const int width = min_int(character_width(code), display->grid.width);
    if (width == 0) {
        attach_mark(terminal, xterm, code);
        return;
    }
    if (display->x + width > display->grid.width) {
        if (xterm->autowrap)
            wrap(xterm);
        else
            display->x--;
    }
    screen_put(display, code, make_room(xterm, width));
    step_past(xterm, width);
    xterm->last_character = code;
}

void xterm_type(Terminal *terminal, Xterm *xterm, Bytes text) {
    if (xterm->charsets.line_drawing[xterm->charsets.shift]) {
        for (size_t i = 0; i < text.size; i++)
            xterm_type_character(terminal, xterm,
                                 text.data[i] < '_' ? text.data[i]
                                                    : line_drawing[text.data[i] - '_']);
        return;
    }
    echo(terminal, text);
    xterm->last_character = text.data[text.size - 1];
    while (text.size > 0) {
        const int count =
            make_room(xterm, (int)min_size(text.size, (size_t)xterm->text->grid.width));
        screen_write(xterm->text, text.data, count);
        step_past(xterm, count);
        text = bytes_after(text, (size_t)count);
    }
}

static bool is_tab_stop(const Xterm *xterm, int x) {
    return x < TAB_COLUMNS ? xterm->tab_stops[x] : x % 8 == 0;
}

void xterm_move_by_tabs(Xterm *xterm, int count) {
    Display *display = xterm->text;
    for (int x = display->x; count > 0 && x < screen_last_column(display); display->x = x)
        count -= is_tab_stop(xterm, ++x);
    for (int x = display->x; count < 0 && x > 0; display->x = x)
        count += is_tab_stop(xterm, --x);
}

// In a plain log the edge of our screen means nothing, so a tab goes on over it.
void xterm_tab(Terminal *terminal, Xterm *xterm) {
    Display *display = xterm->text;
    if (!terminal->settings.flowing || !xterm->autowrap) {
        xterm_move_by_tabs(xterm, 1);
        return;
    }
    do {
        make_room(xterm, 1);
        if (display->x >= screen_cursor_row(display)->length)
            row_fill(screen_cursor_row(display), display->x, 1, ' ', 0);
        step_past(xterm, 1);
    } while ((xterm->line_start + display->x + xterm->wrap_pending) % 8 != 0);
}

void xterm_move_to(Xterm *xterm, int x, int y) {
    xterm->wrap_pending = false;
    screen_move_to(xterm->text, x, xterm->origin ? min_int(y + xterm->top, xterm->bottom - 1) : y);
}

void xterm_save_cursor(Xterm *xterm) {
    const Display *display = xterm->text;
    xterm->saved[display->transient] = (SavedCursor){
        display->x, display->y, display->pen, xterm->charsets, xterm->origin, xterm->wrap_pending};
}

void xterm_restore_cursor(Xterm *xterm) {
    Display *display = xterm->text;
    const SavedCursor *saved = &xterm->saved[display->transient];
    screen_move_to(display, saved->x, saved->y);
    display->pen = saved->pen;
    xterm->charsets = saved->charsets;
    xterm->origin = saved->origin;
    xterm->wrap_pending = saved->wrap_pending && display->x == screen_last_column(display);
}

void xterm_reset_modes(Terminal *terminal, Xterm *xterm) {
    xterm->top = 0;
    xterm->bottom = xterm->text->grid.height;
    xterm->autowrap = terminal->settings.wrap;
    xterm->wrap_pending = xterm->origin = xterm->insert = xterm->new_line_mode = false;
    xterm->charsets = (Charsets){0};
    xterm->saved[0] = xterm->saved[1] = (SavedCursor){0};
    xterm->text->pen = 0;
}
