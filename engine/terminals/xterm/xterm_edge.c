// Running text at the right edge, where the log was not written for a screen of our width.
#include <stdlib.h>

#include "engine/terminals/xterm/xterm.h"

enum { LONGEST_OVERRUN = 1 << 16 };

bool xterm_is_folding(const Terminal *terminal, const Xterm *xterm) {
    return terminal->settings.edge == EDGE_FOLDS && !xterm->addressed && !xterm->text->transient;
}

bool xterm_spares_text(const Terminal *terminal, const Xterm *xterm) {
    return terminal->settings.edge == EDGE_SPARES_TEXT || xterm_is_folding(terminal, xterm);
}

void xterm_go_to_first_fold(Xterm *xterm) {
    xterm->text->y = grid_line_top(&xterm->text->grid, xterm->text->y);
}

void xterm_go_to_last_fold(Xterm *xterm) {
    xterm->text->y = grid_line_bottom(&xterm->text->grid, xterm->text->y);
}

void xterm_erase_folds(Xterm *xterm) {
    Display *display = xterm->text;
    if (screen_cursor_row(display)->wrapped)
        screen_take_back(display, display->y + 1, grid_line_bottom(&display->grid, display->y) + 1);
    screen_cursor_row(display)->wrapped = false;
}

// An EL 1 that leaves no text counts as EL 2, so that no blank folds remain.
int xterm_erase_other_folds(Xterm *xterm, int part) {
    Display *display = xterm->text;
    const int top = grid_line_top(&display->grid, display->y);
    const Row *row = screen_cursor_row(display);
    if (part == 1 && top < display->y && !row->wrapped && row->length <= display->x + 1)
        part = 2;
    for (int y = top; part == 1 && y < display->y; y++)
        row_fill(grid_row(&display->grid, y), 0, display->grid.width, ' ',
                 style_erased(display->pen));
    if (part == 2)
        xterm_go_to_first_fold(xterm);
    if (part != 1)
        xterm_erase_folds(xterm);
    return part;
}

void xterm_part_from_row_above(Display *display) {
    if (display->y > 0)
        grid_row(&display->grid, display->y - 1)->wrapped = false;
}

const Row *xterm_text_below(const Display *display) {
    const Row *below =
        display->y < screen_last_row(display) ? grid_row(&display->grid, display->y + 1) : NULL;
    return below && row_text_length(below) > 0 ? below : NULL;
}

// A row that is one cell short may still run on. A wide character did not fit in that cell, or
// libedit has a space there, which it need not write.
void xterm_leave_wrapped_row(Xterm *xterm) {
    Display *display = xterm->text;
    Row *row = screen_cursor_row(display);
    const int lack = xterm_end_column(xterm) - row->length;
    if (lack <= 0)
        return;
    const Row *below = xterm_text_below(display);
    if (lack > 1 || !below)
        row->wrapped = false;
    else if (row_code(below, 1) != WIDE_TAIL && !row->strip.image)
        row_fill(row, row->length, 1, ' ', 0);
}

// The overrun starts with a copy of the last three cells before `end`, so that a wide character
// forced into the last columns overwrites nothing that is not kept.
static bool begin_overrun(Row *row, int end) {
    if (!row->overrun)
        row->overrun = calloc(1, sizeof *row->overrun);
    Overrun *overrun = row->overrun;
    if (!overrun)
        return false;
    overrun->cells.count = 0;
    overrun->column = max_int(0, end - 3);
    if (overrun->column > 0 && row_code(row, overrun->column) == WIDE_TAIL)
        overrun->column--;
    for (int x = overrun->column; x < end; x++)
        if (!LIST_PUSH(overrun->cells, (Cell){row_code(row, x), row_style(row, x)}))
            return false;
    return true;
}

Row *xterm_overrun(Terminal *terminal, Xterm *xterm, uint32_t code, int width) {
    Display *display = xterm->text;
    Row *row = screen_cursor_row(display);
    Report *report = terminal->wiring.report;
    if (!row->overrun_holds &&
        !report_allocated(report, begin_overrun(row, xterm_next_column(xterm))))
        return NULL;
    if (row->overrun->cells.count >= LONGEST_OVERRUN) {
        report_warn(report, NO_OFFSET,
                    "with wrap off, a line is cut after %d columns; -c continuous keeps it whole",
                    LONGEST_OVERRUN);
        return row;
    }
    for (int i = 0; i < width; i++)
        report_allocated(report, LIST_PUSH(row->overrun->cells,
                                           (Cell){i == 0 ? code : WIDE_TAIL, display->pen}));
    return row;
}
