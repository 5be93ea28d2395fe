// Lines that would only scroll by, and need no cells.
#include "engine/base/simple_text.h"
#include "engine/base/tidy_lines.h"
#include "engine/terminals/xterm/xterm.h"

enum { LEAST_TO_PASS = 2048 };

bool xterm_is_at_new_line(const Terminal *terminal, const Xterm *xterm) {
    const Display *display = xterm->text;
    return xterm->syntax == XTERM_GROUND && display->x == 0 && display->y > 0 && xterm->top == 0 &&
           xterm->bottom == display->grid.height && xterm->right == 0 && xterm->line_start == 0 &&
           !display->transient && !display->has_graphics && xterm->autowrap && !xterm->insert &&
           !xterm->jumped && !xterm->addressed && xterm->panel_top == 0 && !xterm->ends_picture &&
           !xterm->has_own_tab_stops && xterm_types_ascii(xterm) &&
           terminal->settings.art == ART_NONE && !terminal->settings.autolf &&
           terminal->stamp_width == 0 && !xterm->sent_past_edge && xterm->string.lines.size == 0 &&
           !grid_row(&display->grid, display->y - 1)->wrapped &&
           grid_is_clear(&display->grid, display->y, display->grid.height);
}

// The rows above the cursor go first. Blank ones take their place, down to the cursor's new row
// `y`, and are marked so as not to be printed.
static void hand_over(const Events *events, Xterm *xterm, Bytes lines, int y) {
    Display *display = xterm->text;
    const int height = display->grid.height;
    screen_scroll_up(display, 0, height, display->y);
    grid_clear_rows(&display->grid, 0, height);
    display->y = y;
    xterm->editors_top = 0;
    while (y-- > 0)
        grid_row(&display->grid, y)->saved = true;
    events->lines_passed(events->listener, lines);
}

bool xterm_pass_span(Terminal *terminal, Xterm *xterm, Bytes input, Bytes lines, int y) {
    const Events *events = &terminal->wiring.events;
    if (!events->lines_passed || events->traced || !events->takes_lines(events->listener) ||
        !xterm_is_at_new_line(terminal, xterm) || xterm->is_vt340 || xterm->reverse_wrap ||
        terminal->settings.overstrikes)
        return false;
    hand_over(events, xterm, lines, y);
    terminal->command_offset = terminal->offset += input.size;
    return true;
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
    hand_over(events, xterm, lines, display->y);
    return passed.size;
}
