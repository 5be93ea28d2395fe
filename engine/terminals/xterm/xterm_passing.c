// Lines that would only scroll by, and need no cells.
#include "engine/base/simple_text.h"
#include "engine/base/tidy_lines.h"
#include "engine/terminals/xterm/xterm.h"

enum { LEAST_TO_PASS = 2048 };

bool xterm_is_plain(const Terminal *terminal, const Xterm *xterm) {
    return xterm->syntax == XTERM_GROUND && xterm->right == 0 && !xterm->text->has_graphics &&
           !xterm->ends_picture && !xterm->has_own_tab_stops && !xterm->sent_past_edge &&
           xterm->string.lines.size == 0 && terminal->settings.art == ART_NONE &&
           !terminal->settings.autolf && terminal->stamp_width == 0;
}

bool xterm_runs_on(const Xterm *xterm) {
    return xterm->top == 0 && xterm->bottom == xterm->text->grid.height && xterm->autowrap &&
           !xterm->insert && xterm_types_ascii(xterm) && xterm->charsets.shift == 0;
}

bool xterm_is_at_new_line(const Terminal *terminal, const Xterm *xterm) {
    const Display *display = xterm->text;
    return display->x == 0 && display->y > 0 && !display->transient && xterm->line_start == 0 &&
           !xterm->jumped && !xterm->addressed && xterm->panel_top == 0 &&
           xterm->frame_top <= display->y && xterm_runs_on(xterm) &&
           xterm_is_plain(terminal, xterm) && !grid_row(&display->grid, display->y - 1)->wrapped &&
           grid_is_clear(&display->grid, display->y, display->grid.height);
}

// Colours are dropped here, so a pen other than 0 means that DECSCA has set protection, which a
// rehearsal may have forgotten.
bool xterm_may_pass_span(const Terminal *terminal, const Xterm *xterm) {
    const Events *events = &terminal->wiring.events;
    return events->lines_passed && !events->traced && !events->replied &&
           events->takes_lines(events->listener) && xterm->text->pen == 0 && !xterm->is_vt340 &&
           !xterm->reverse_wrap && !terminal->settings.overstrikes;
}

void xterm_scroll_lines_off(Xterm *xterm) {
    screen_scroll_up(xterm->text, 0, xterm->text->grid.height, xterm->text->y);
    xterm->frame_top = 0;
}

void xterm_begin_line_in(Xterm *xterm, int y) {
    Display *display = xterm->text;
    grid_clear_rows(&display->grid, 0, display->grid.height);
    screen_move_to(display, 0, y);
    xterm->editors_top = xterm->panel_top = xterm->line_start = 0;
    xterm->addressed = xterm->jumped = xterm->wrap_pending = xterm->may_repeat = false;
    while (y-- > 0)
        grid_row(&display->grid, y)->saved = true;
}

// The last screenful still goes through the cells, so that the screen ends up as it would have.
size_t xterm_pass_lines(Terminal *terminal, Xterm *xterm, Bytes input) {
    const Events *events = &terminal->wiring.events;
    Display *display = xterm->text;
    const int height = display->grid.height;
    if (input.size < LEAST_TO_PASS || display->y != height - 1 ||
        !xterm_is_at_new_line(terminal, xterm) || !xterm_spares_text(terminal, xterm) ||
        !events->takes_lines(events->listener))
        return 0;
    xterm->passing.size = 0;
    const SimpleText found = scan_simple_text(
        input, terminal->settings.lf_returns || xterm->new_line_mode, &xterm->passing);
    const Bytes passed = without_last_lines(bytes_before(input, found.size), height);
    // Where one run is too short, the next seldom does better.
    xterm->scanned_to = terminal->offset + found.size + (passed.size > 0 ? 1 : LEAST_TO_PASS / 2);
    if (!report_allocated(terminal->wiring.report, !xterm->passing.failed) || passed.size == 0)
        return 0;
    Bytes lines = without_last_lines(buffer_bytes(&xterm->passing), height);
    if (found.is_untidy) {
        tidy_lines(lines, &xterm->tidied);
        lines = buffer_bytes(&xterm->tidied);
    }
    if (!report_allocated(terminal->wiring.report, !xterm->tidied.failed))
        return 0;
    xterm_scroll_lines_off(xterm);
    events->lines_passed(events->listener, lines);
    xterm_begin_line_in(xterm, display->y);
    return passed.size;
}
