// The quick ways through running text.
#include "engine/base/simple_text.h"
#include "engine/terminals/xterm/xterm.h"

enum { LEAST_TO_PASS = 2048, REMEMBERED_SIZE = 8 };

static void read_rendition(Terminal *terminal, Xterm *xterm, Bytes whole) {
    sequence_start(&xterm->sequence);
    for (size_t i = 2; i < whole.size; i++)
        sequence_take(&xterm->sequence, whole.data[i]);
    xterm_set_rendition(terminal, xterm);
}

static bool is_undecorated(const Xterm *xterm) {
    const Decoration *decoration = &xterm->decoration;
    return decoration->underline_colour == COLOUR_DEFAULT &&
           decoration->underline == UNDERLINE_SINGLE && !decoration->overline && !xterm->link[0];
}

size_t xterm_take_rendition(Terminal *terminal, Xterm *xterm, Bytes input) {
    size_t size = 2;
    uint64_t parameters = 0;
    if (bytes_at(input, 1) != '[' || xterm->string.lines.size > 0)
        return 0;
    for (; is_between(bytes_at(input, size), '0', ';'); size++)
        parameters = parameters << 8 | input.data[size];
    if (bytes_at(input, size++) != 'm')
        return 0;
    xterm->may_repeat = false;
    const Style before = xterm->rendition;
    KnownRendition *known =
        &xterm->known[((parameters + before) * 0x9E3779B97F4A7C15U >> 57) % KNOWN_RENDITIONS];
    const bool is_usual =
        size <= REMEMBERED_SIZE + 3 && terminal->settings.art == ART_NONE && is_undecorated(xterm);
    if (is_usual && known->parameters == parameters && known->before == before) {
        xterm->rendition = known->after;
        xterm->text->pen = known->after & ~STYLE_BLINKING;
        return size;
    }
    read_rendition(terminal, xterm, bytes_before(input, size));
    if (is_usual && is_undecorated(xterm))
        *known = (KnownRendition){parameters, before, xterm->rendition};
    return size;
}

size_t xterm_take_running_text(Terminal *terminal, Xterm *xterm, Bytes input) {
    Bytes rest = input;
    for (size_t size = 1; size > 0; rest = bytes_after(rest, size)) {
        const Bytes text = printable_run(rest);
        if (text.size > 0)
            xterm_type(terminal, xterm, text);
        rest = bytes_after(rest, text.size);
        size = bytes_at(rest, 0) == ESC && !terminal->wiring.events.traced
                   ? xterm_take_rendition(terminal, xterm, rest)
                   : 0;
    }
    return input.size - rest.size;
}

static bool only_scrolls(const Terminal *terminal, const Xterm *xterm) {
    const Display *display = xterm->text;
    const int height = display->grid.height;
    return display->x == 0 && display->y == height - 1 && height > 1 && xterm->top == 0 &&
           xterm->bottom == height && xterm->right == 0 && !display->transient &&
           !display->has_graphics && !terminal->wiring.multiplexed && xterm->autowrap &&
           !xterm->insert && !xterm->jumped && !xterm->addressed && !xterm->ends_picture &&
           !xterm->has_own_tab_stops && xterm->charsets.sets[xterm->charsets.shift] == SET_ASCII &&
           xterm->charsets.single_shift == 0 && terminal->settings.art == ART_NONE &&
           !terminal->settings.autolf && terminal->stamp_width == 0 &&
           xterm_spares_text(terminal, xterm) && xterm->string.lines.size == 0 &&
           screen_cursor_row(display)->length == 0 &&
           screen_cursor_row(display)->size == ROW_NORMAL &&
           !grid_row(&display->grid, height - 2)->wrapped;
}

// Leaves out what is after the last LF, and `count` lines before that.
static Bytes without_last_lines(Bytes text, int count) {
    while (text.size > 0 && (text.data[text.size - 1] != LF || count-- > 0))
        text.size--;
    return text;
}

// Only the renditions since the last reset matter.
static void catch_up_with_pen(Terminal *terminal, Xterm *xterm, Bytes passed) {
    size_t at = passed.size;
    while (at > 0 &&
           (passed.data[--at] != ESC || (!bytes_start_with(bytes_after(passed, at), "\033[0m") &&
                                         !bytes_start_with(bytes_after(passed, at), "\033[m"))))
        continue;
    for (; (at += bytes_find(bytes_after(passed, at), "\033")) < passed.size; at++)
        xterm_take_rendition(terminal, xterm, bytes_after(passed, at));
}

// The last screenful is left to go through the cells, and pushes out the rows that stand in for it.
size_t xterm_pass_lines(Terminal *terminal, Xterm *xterm, Bytes input) {
    const Events *events = &terminal->wiring.events;
    Display *display = xterm->text;
    const int height = display->grid.height;
    if (input.size < LEAST_TO_PASS || terminal->offset < xterm->scanned_to ||
        !only_scrolls(terminal, xterm))
        return 0;
    xterm->passing.size = 0;
    const SimpleText found = scan_simple_text(
        input, terminal->settings.lf_returns || xterm->new_line_mode, &xterm->passing);
    const Bytes passed = without_last_lines(bytes_before(input, found.size), height);
    xterm->scanned_to = terminal->offset + found.size + 1;
    if (!report_allocated(terminal->wiring.report, !xterm->passing.failed) || passed.size == 0)
        return 0;
    screen_scroll_up(display, 0, height, height - 1);
    grid_clear_rows(&display->grid, 0, height);
    for (int y = 0; y < height - 1; y++)
        grid_row(&display->grid, y)->saved = true;
    events->lines_passed(events->listener,
                         without_last_lines(buffer_bytes(&xterm->passing), height),
                         found.is_untidy);
    if (found.sequences > 0)
        catch_up_with_pen(terminal, xterm, passed);
    return passed.size;
}
