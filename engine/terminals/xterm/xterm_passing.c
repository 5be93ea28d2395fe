// Lines that would only scroll by, and need no cells.
#include "engine/base/simple_text.h"
#include "engine/base/tidy_lines.h"
#include "engine/terminals/xterm/xterm.h"

enum { LEAST_TO_PASS = 2048 };

static bool only_scrolls(const Terminal *terminal, const Xterm *xterm) {
    const Display *display = xterm->text;
    const int height = display->grid.height;
    return display->x == 0 && display->y == height - 1 && height > 1 && xterm->top == 0 &&
           xterm->bottom == height && xterm->right == 0 && !display->transient &&
           !display->has_graphics && xterm->autowrap && !xterm->insert && !xterm->jumped &&
           !xterm->addressed && !xterm->ends_picture && !xterm->has_own_tab_stops &&
           xterm_types_ascii(xterm) && terminal->settings.art == ART_NONE &&
           !terminal->settings.autolf && terminal->stamp_width == 0 &&
           xterm_spares_text(terminal, xterm) && xterm->string.lines.size == 0 &&
           screen_cursor_row(display)->length == 0 &&
           screen_cursor_row(display)->size == ROW_NORMAL &&
           !grid_row(&display->grid, height - 2)->wrapped;
}

// Applies the SGRs of lines that bypassed the cells. Only those since the last reset matter.
static void catch_up_with_pen(Terminal *terminal, Xterm *xterm, Bytes passed) {
    size_t at = passed.size;
    while (at > 0 &&
           (passed.data[--at] != ESC || (!bytes_start_with(bytes_after(passed, at), "\033[0m") &&
                                         !bytes_start_with(bytes_after(passed, at), "\033[m"))))
        continue;
    for (; (at += bytes_find(bytes_after(passed, at), "\033")) < passed.size; at++)
        xterm_take_rendition(terminal, xterm, bytes_after(passed, at));
}

// The last screenful still goes through the cells, so that the screen ends up as it would have.
size_t xterm_pass_lines(Terminal *terminal, Xterm *xterm, Bytes input) {
    const Events *events = &terminal->wiring.events;
    Display *display = xterm->text;
    const int height = display->grid.height;
    if (input.size < LEAST_TO_PASS || !only_scrolls(terminal, xterm) ||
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
    screen_scroll_up(display, 0, height, height - 1);
    grid_clear_rows(&display->grid, 0, height);
    for (int y = 0; y < height - 1; y++)
        grid_row(&display->grid, y)->saved = true;
    events->lines_passed(events->listener, lines);
    if (found.sequences > 0)
        catch_up_with_pen(terminal, xterm, passed);
    return passed.size;
}
