// How an xterm places characters and moves its cursor.
#include "engine/display/cells/text_cells.h"
#include "engine/terminals/xterm/xterm.h"

void xterm_index(Xterm *xterm) {
    Display *display = xterm->text;
    xterm->wrap_pending = xterm->ends_picture = false;
    if (display->y != xterm->bottom - 1)
        screen_move_by(display, 0, 1);
    else if (xterm_is_between_margins(xterm))
        xterm_scroll(xterm, xterm->top, -1);
}

void xterm_reverse_index(Xterm *xterm) {
    Display *display = xterm->text;
    xterm->wrap_pending = false;
    xterm->line_start = 0;
    if (display->y != xterm->top)
        screen_move_by(display, 0, -1);
    else if (xterm_is_between_margins(xterm))
        xterm_scroll(xterm, xterm->top, 1);
}

// In ANSI art each row is a line of its own, even if the cursor wrapped from it.
static void wrap(const Terminal *terminal, Xterm *xterm) {
    Display *display = xterm->text;
    screen_cursor_row(display)->wrapped = terminal->settings.art == ART_NONE && xterm->right == 0;
    xterm->line_start = (xterm->line_start + xterm_next_column(xterm)) % 8;
    display->x = xterm->left;
    xterm_index(xterm);
}

void xterm_touch(Terminal *terminal, Xterm *xterm, uint32_t code) {
    const Events *events = &terminal->wiring.events;
    const Row *row = screen_cursor_row(xterm->text);
    if (!xterm->jumped)
        return;
    if (events->jumped)
        events->jumped(events->listener, xterm->text, (Jump){code, xterm->erased_row == row});
    xterm->erased_row = code == 0 ? row : NULL;
    xterm->jumped = false;
}

static inline void arrive(Terminal *terminal, Xterm *xterm, uint32_t code) {
    const Grid *grid = &xterm->text->grid;
    if (xterm->ends_picture)
        xterm_index(xterm);
    if (xterm->sent_past_edge)
        report_warn(terminal->wiring.report, xterm->address_offset,
                    "the cursor is sent past the %dx%d screen; give the real size with --set "
                    "size=COLSxROWS",
                    grid->width, grid->height);
    xterm->sent_past_edge = false;
    if (xterm->jumped)
        xterm_touch(terminal, xterm, code);
    xterm->erased_row = NULL;
}

// Readies the cursor for `width` cells, and gives how many fit its row.
static int make_room(const Terminal *terminal, Xterm *xterm, int width) {
    Display *display = xterm->text;
    if (xterm->wrap_pending && xterm->autowrap)
        wrap(terminal, xterm);
    const int end = xterm_end_column(xterm);
    display->x = min_int(display->x, end - 1);
    width = min_int(width, end - display->x);
    if (xterm->insert)
        xterm_shift_cells(xterm, width);
    return width;
}

static void step_past(Xterm *xterm, int width) {
    Display *display = xterm->text;
    const int end = xterm_end_column(xterm);
    xterm->wrap_pending = display->x + width >= end;
    display->x = xterm->wrap_pending ? end - 1 : display->x + width;
}

static void attach_mark(Terminal *terminal, Xterm *xterm, uint32_t mark) {
    Display *display = xterm->text;
    Row *row = screen_cursor_row(display);
    uint32_t *base = row_character_at(row, xterm_next_column(xterm) - 1);
    if (!base)
        return;
    const uint32_t joined = clusters_join(&display->grid.clusters, *base, mark);
    if (joined == *base)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "too many combining marks; some are left out");
    if (row->overrun_holds && xterm->wrap_pending && row->overrun->cells.count > 1) {
        Cell *last = &row->overrun->cells.items[row->overrun->cells.count - 1];
        last[last->code == WIDE_TAIL ? -1 : 0].code = joined;
    }
    *base = joined;
    row->saved = false;
    display->changed = true;
}

void xterm_place_character(Terminal *terminal, Xterm *xterm, uint32_t code, int width) {
    Display *display = xterm->text;
    const bool fits = display->x + width <= xterm_end_column(xterm);
    Row *overrun = !xterm->autowrap && (xterm->wrap_pending || !fits)
                       ? xterm_overrun(terminal, xterm, code, width)
                       : NULL;
    if (overrun && code != ' ' && !terminal->settings.wrap && !terminal->wiring.events.keeps_lines)
        warn_of_overwriting(terminal);
    // When a wide character wraps early, the cell that it skips is not a space in the line's text.
    Row *row = screen_cursor_row(display);
    if (!fits && !xterm->wrap_pending &&
        (terminal->wiring.events.keeps_lines || xterm_spares_text(terminal, xterm)) &&
        row->length == display->x + 1 && row->codes[display->x] == ' ')
        row->length--;
    if (!fits && xterm->autowrap)
        wrap(terminal, xterm);
    else if (!fits && display->x > 0)
        display->x--;
    screen_put(display, code, make_room(terminal, xterm, width));
    step_past(xterm, width);
    if (overrun)
        overrun->overrun_holds = true;
}

void xterm_type_character(Terminal *terminal, Xterm *xterm, uint32_t code) {
    if (is_between(code, DEL, 0x9F) ||
        ((code == KITTY_PLACEHOLDER || xterm->last_character == KITTY_PLACEHOLDER) &&
         xterm_take_placeholder(terminal, xterm, code)))
        return;
    echo_code(terminal, code, PRINT_PAPER | PRINT_PORT);
    arrive(terminal, xterm, code);
    const int width = min_int(character_width(code), xterm->text->grid.width);
    if (width == 0) {
        attach_mark(terminal, xterm, code);
        return;
    }
    if (xterm->backspaces == 0 || !xterm_overstrike(terminal, xterm, code))
        xterm_place_character(terminal, xterm, code, width);
    xterm->last_character = code;
    xterm->may_repeat = true;
    xterm->backspaces = 0;
}

void xterm_type(Terminal *terminal, Xterm *xterm, Bytes text) {
    while (text.size > 0 &&
           (!xterm_types_ascii(xterm) || !xterm->autowrap || xterm->backspaces > 0)) {
        xterm_type_character(terminal, xterm, xterm_translate(&xterm->charsets, text.data[0]));
        text = bytes_after(text, 1);
    }
    if (text.size == 0)
        return;
    echo(terminal, text);
    arrive(terminal, xterm, text.data[0]);
    xterm->last_character = text.data[text.size - 1];
    xterm->may_repeat = true;
    const Display *display = xterm->text;
    while (text.size > 0) {
        // Insertion starts at the left margin, so a run is cut there.
        const int most = display->x < xterm->left ? xterm->left - display->x : display->grid.width;
        const int count = make_room(terminal, xterm, (int)min_size(text.size, (size_t)most));
        screen_write(xterm->text, text.data, count);
        step_past(xterm, count);
        text = bytes_after(text, (size_t)count);
    }
}

void xterm_type_cells(Terminal *terminal, Xterm *xterm, uint32_t *codes, int count) {
    if (!xterm_types_ascii(xterm))
        for (int i = 0; i < count; i++)
            if (is_printable(codes[i]))
                codes[i] = xterm_translate(&xterm->charsets, (uint8_t)codes[i]);
    arrive(terminal, xterm, codes[0]);
    screen_write_codes(xterm->text, codes, count);
    xterm->text->x += count;
    xterm->last_character = last_character_of(codes, count);
    xterm->may_repeat = true;
}

static bool is_tab_stop(const Xterm *xterm, int x) {
    return x < TAB_COLUMNS ? xterm->tab_stops[x] : x % 8 == 0;
}

void xterm_move_by_tabs(Xterm *xterm, int count) {
    Display *display = xterm->text;
    const int last = xterm_end_column(xterm) - 1;
    for (int x = display->x; count > 0 && x < last; display->x = x)
        if (is_tab_stop(xterm, ++x))
            count--;
    for (int x = display->x; count < 0 && x > 0; display->x = x)
        if (is_tab_stop(xterm, --x))
            count++;
}

static int column_in_line(const Xterm *xterm) {
    const Row *row = screen_cursor_row(xterm->text);
    if (row->overrun_holds && xterm->wrap_pending)
        return row->overrun->column + (int)row->overrun->cells.count;
    return xterm->line_start + xterm_next_column(xterm);
}

void xterm_tab(Terminal *terminal, Xterm *xterm) {
    Display *display = xterm->text;
    Row *row = screen_cursor_row(display);
    // libedit moves over its text by tabs, and counts on the screen's stops.
    const bool is_move =
        display->x + 1 < row_text_length(row) && !xterm_is_folding(terminal, xterm);
    if (is_move || !xterm_spares_text(terminal, xterm) || xterm->has_own_tab_stops ||
        xterm->right > 0) {
        xterm_move_by_tabs(xterm, 1);
        return;
    }
    int left = 8 - column_in_line(xterm) % 8;
    if (!xterm->wrap_pending && display->x + left < xterm_end_column(xterm)) {
        const int first = max_int(display->x, row->length);
        display->x += left;
        if (first < display->x)
            row_fill(row, first, display->x - first, ' ', 0);
        return;
    }
    for (; left > 0; left--) {
        if (xterm->wrap_pending && !xterm->autowrap) {
            xterm_place_character(terminal, xterm, ' ', 1);
            continue;
        }
        if (xterm->wrap_pending)
            wrap(terminal, xterm);
        if (display->x >= screen_cursor_row(display)->length)
            row_fill(screen_cursor_row(display), display->x, 1, ' ', 0);
        step_past(xterm, 1);
    }
}

void xterm_move_to(Xterm *xterm, int x, int y) {
    xterm->wrap_pending = xterm->ends_picture = false;
    xterm->addressed = xterm->placed = xterm->jumped = true;
    xterm->line_start = xterm->frame_top = 0;
    if (xterm->origin) {
        x = xterm->right > 0 ? min_int(x + xterm->left, xterm->right - 1) : x;
        y = min_int(y + xterm->top, xterm->bottom - 1);
    }
    screen_move_to(xterm->text, x, y);
    xterm->text->is_laid_out |= y > 0;
}

static SavedCursor *saved_cursor(Xterm *xterm) {
    return xterm->text->transient ? &xterm->saved_on_alternate : &xterm->saved_on_main;
}

void xterm_save_cursor(Xterm *xterm) {
    const Display *display = xterm->text;
    xterm->frame_top = xterm->lift = 0;
    *saved_cursor(xterm) =
        (SavedCursor){display->x,      display->y,    xterm->rendition,   xterm->decoration,
                      xterm->charsets, xterm->origin, xterm->wrap_pending};
}

void xterm_restore_cursor(Terminal *terminal, Xterm *xterm) {
    Display *display = xterm->text;
    const SavedCursor *saved = saved_cursor(xterm);
    screen_move_to(display, saved->x, saved->y);
    xterm->ends_picture = false;
    xterm->placed = xterm->addressed = xterm->sent_past_edge = false;
    xterm->rendition = saved->rendition;
    xterm->decoration = saved->decoration;
    xterm_ready_pen(terminal, xterm);
    xterm->charsets = saved->charsets;
    xterm->origin = saved->origin;
    xterm->wrap_pending = saved->wrap_pending && display->x == xterm_end_column(xterm) - 1;
}
