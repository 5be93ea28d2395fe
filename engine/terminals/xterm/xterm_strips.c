// Pictures among text: each is cut into strips, which scroll and are erased with their rows.
#include <math.h>

#include "engine/terminals/xterm/xterm.h"

enum { MOST_STRIP_PIXELS = 4000000, TALLEST = 1 << 20 };

// A strip grows with the square of its cells' width.
int xterm_widest_cell(const Xterm *xterm) {
    return max_int(CELL_PIXELS, (int)sqrt(MOST_STRIP_PIXELS / 2.0 / xterm->text->grid.width));
}

// A picture no wider than the screen keeps its size wherever it is put, as on a terminal.
int xterm_room_for_picture(const Xterm *xterm, int column, double width) {
    const int columns = xterm->text->grid.width;
    return width <= columns * CELL_PIXELS ? columns : columns - column;
}

// All of a row's pictures share one scale, which is the finest of theirs.
static bool refine(Image **image, Area part, int cell, int finer) {
    Image *refined = image_resample(*image, part, divide_up((part.right - part.left) * finer, cell),
                                    divide_up((part.bottom - part.top) * finer, cell));
    if (!refined)
        return false;
    image_release(*image);
    *image = refined;
    return true;
}

static bool put_strip(Row *row, const Laying *laying, int index, int columns) {
    Strip *strip = &row->strip;
    const int top = 2 * laying->cell * index;
    const Area part = {0, top, min_int(laying->image->width, columns * laying->cell),
                       min_int(laying->image->height, top + 2 * laying->cell)};
    const int cell = strip->image ? max_int(strip->cell_width, laying->cell) : laying->cell;
    if (part.bottom <= part.top)
        return true;
    if (strip->image && cell > strip->cell_width &&
        !refine(&strip->image, image_area(strip->image), strip->cell_width, cell))
        return false;
    strip->owners = (strip->image ? strip->owners : 0) | laying->owner;
    strip->cell_width = cell;
    strip->rows_below = laying->rows - 1 - index;
    Image *piece = image_share(laying->image);
    const bool is_put = refine(&piece, part, laying->cell, cell) &&
                        image_reserve(&strip->image, (laying->column + columns) * cell, 2 * cell);
    if (is_put) {
        image_overlay(strip->image, laying->column * cell, 0, piece, 0, piece->height);
        charge_dots(row->meter, image_size(strip->image));
    }
    image_release(piece);
    const bool hides = laying->hides_text && part.bottom - part.top > laying->cell;
    const int from = hides ? laying->column : max_int(laying->column, row->length);
    if (from < laying->column + columns)
        row_fill(row, from, laying->column + columns - from, ' ', 0);
    row->saved = false;
    return is_put;
}

void xterm_lay_strip(Terminal *terminal, Xterm *xterm, const Laying *laying, int index, int y) {
    Display *display = xterm->text;
    const int columns = divide_up(laying->image->width, laying->cell);
    const int room = display->grid.width - laying->column;
    if (columns > room && index == 0)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "a picture runs off the screen's right edge; --set size=%dx%d holds it",
                    laying->column + columns, display->grid.height);
    report_allocated(terminal->wiring.report,
                     put_strip(grid_row(&display->grid, y), laying, index, min_int(columns, room)));
    display->changed = true;
}

// Running text gets no gap for a picture that is left out.
void xterm_lay_picture(Terminal *terminal, Xterm *xterm, const Laying *laying) {
    Display *display = xterm->text;
    const int rows =
        laying->stays ? min_int(laying->rows, display->grid.height - laying->top) : laying->rows;
    for (int i = 0;
         i < rows && (laying->image || display->is_laid_out) && terminal_may_go_on(terminal); i++) {
        if (i > 0 && !laying->stays)
            xterm_index(xterm);
        if (laying->image)
            xterm_lay_strip(terminal, xterm, laying, i,
                            laying->stays ? laying->top + i : display->y);
    }
    display->changed = true;
    xterm->wrap_pending = false;
}

// Chooses enough pixels to a cell for the source to lose no detail, up to xterm_widest_cell().
// Where it can, it keeps the source's pixels one for one.
Cells xterm_fit_image(Terminal *terminal, const Xterm *xterm, const Image *image, Fitting fitting,
                      Laying *laying) {
    const double width = fitting.source.right - fitting.source.left;
    const double height = fitting.source.bottom - fitting.source.top;
    double across = fitting.width > 0 ? fitting.width / width : fitting.height / height;
    double down = fitting.height > 0 ? fitting.height / height : across;
    if (across == 0)
        across = down = 1;
    else if (fitting.keeps_aspect)
        across = down = fmin(across, down);
    const double room = CELL_PIXELS * xterm_room_for_picture(xterm, xterm->text->x, width * across);
    const double squeeze = fmin(1, fmin(room / (width * across), TALLEST / (height * down)));
    across *= squeeze;
    down *= squeeze;
    const Cells cells = {
        max_int(1, (int)ceil((fitting.left + width * across) / CELL_PIXELS - 1e-6)),
        max_int(1, (int)ceil((fitting.top + height * down) / ROW_PIXELS - 1e-6))};
    const int exact = (int)ceil(fmin(CELL_PIXELS / fmin(across, down), TALLEST) - 1e-6);
    const int cell = min_int(xterm_widest_cell(xterm),
                             max_int(exact, 1) * divide_up(CELL_PIXELS, max_int(exact, 1)));
    *laying =
        (Laying){.cell = cell, .column = xterm->text->x, .rows = cells.rows, .top = xterm->text->y};
    const uint64_t pixels =
        2 * (uint64_t)(cells.columns * cell) * (uint64_t)cells.rows * (uint64_t)cell;
    Wiring *wiring = &terminal->wiring;
    if (!image || !limits_allow(wiring->limits, LIMIT_IMAGE, pixels / 4, wiring->report))
        return cells;
    charge_dots(&wiring->meter, 8 * (pixels + image_size(image)));
    const double scale = (double)cell / CELL_PIXELS;
    const int left = (int)(fitting.left * scale);
    const int top = (int)(fitting.top * scale);
    Image *scaled = image_resample(
        image, fitting.source,
        clamp_int((int)lround(width * across * scale), 1, cells.columns * cell - left),
        clamp_int((int)lround(height * down * scale), 1, 2 * cells.rows * cell - top));
    laying->image = scaled ? image_make(left + scaled->width, top + scaled->height) : NULL;
    if (report_allocated(wiring->report, laying->image != NULL) && scaled)
        image_overlay(laying->image, left, top, scaled, 0, scaled->height);
    image_release(scaled);
    return cells;
}

void xterm_move_past_picture(Xterm *xterm, int columns) {
    Display *display = xterm->text;
    xterm->wrap_pending = xterm->autowrap && display->x + columns >= display->grid.width;
    screen_move_by(display, columns, 0);
}
