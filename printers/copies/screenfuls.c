#include "printers/copies/screenfuls.h"

#include "engine/base/numbers.h"
#include "printers/media/medium.h"

// The rows at the top that the last sheet had too. It is negative if blank rows scrolled by
// unprinted.
static int repeated_rows(const Screenfuls *screenfuls, const Display *display) {
    const Grid *grid = &display->grid;
    if (screenfuls->last_display != display || screenfuls->scrolls == 0 || display->plane.bits)
        return 0;
    int rows = 0;
    while (rows < grid->height &&
           (grid_row(grid, rows)->saved || row_is_blank(grid_row(grid, rows))))
        rows++;
    return min_int(rows, grid->height - screenfuls->scrolls);
}

void screenfuls_copy(Screenfuls *screenfuls, const Display *display, CopyKind kind) {
    const Copy copy = {kind, display, repeated_rows(screenfuls, display),
                       screenfuls->reading->settings.readback_from_bottom};
    if (screenfuls->take)
        screenfuls->take(screenfuls->context, &copy);
    else
        press_copy(screenfuls->press, &copy);
}

// The part of the display that this kind of copy shows.
static Display as_copied(const Screenfuls *screenfuls, const Display *display) {
    Display copied = *display;
    if (screenfuls->kind == COPY_READBACK) {
        copied.grid = (Grid){0};
    } else if (screenfuls->kind == COPY_ALPHA ||
               (screenfuls->kind == COPY_SCREEN && !screenfuls->press->job->medium->has_pictures)) {
        copied.plane = (Plane){0};
        copied.drawing.vertices.count = copied.drawing.traces.count = copied.drawing.insets.count =
            0;
        copied.drawing.dots = (MappedDots){0};
        copied.always_a_page = false;
    }
    return copied;
}

// A roll must have every line, even of screenfuls that look alike.
static bool lengthens_roll(const Screenfuls *screenfuls) {
    return screenfuls->scrolls > 0 && screenfuls->kind != COPY_READBACK &&
           screenfuls->press->roll.in_use;
}

static void copy_before_loss(Screenfuls *screenfuls, Display *display, Loss loss) {
    if (display_would_lose(display, loss)) {
        const Display copied = as_copied(screenfuls, display);
        if (!display_is_blank(&copied)) {
            const uint64_t content = display_digest(&copied);
            if (content != screenfuls->last_digest || lengthens_roll(screenfuls) ||
                display->device->is_printer)
                screenfuls_copy(screenfuls, display, screenfuls->kind);
            screenfuls->last_digest = content;
        }
        screenfuls->last_display = display;
        screenfuls->scrolls = 0;
        display_mark_saved(display);
    }
    if (loss.kind == LOSS_SCROLL)
        screenfuls->scrolls = min_int(screenfuls->scrolls + 1, 2 * display->grid.height);
    else
        screenfuls->last_display = NULL;
}

// Completes the sheet in `leaving`, which has the rows that have scrolled off, with the rows now at
// the top of the display, and prints it.
static void print_waiting_sheet(Screenfuls *screenfuls, Display *display) {
    Display *leaving = &screenfuls->leaving;
    const int scrolled = screenfuls->left_rows;
    for (int y = 0; y < leaving->grid.height - scrolled && y < display->grid.height; y++) {
        Row *row = grid_row(&display->grid, y);
        row_copy(grid_row(&leaving->grid, scrolled + y), row, leaving->grid.width);
        row->saved = y < grid_used_rows(&display->grid);
    }
    leaving->grid.clusters = display->grid.clusters;
    if (screenfuls->last_display == display)
        screenfuls->last_display = leaving;
    copy_before_loss(screenfuls, leaving,
                     (Loss){.kind = LOSS_SCROLL, .end_row = leaving->grid.height});
    leaving->grid.clusters = (Clusters){0};
    screenfuls->last_display = display;
    screenfuls->scrolls = scrolled;
    screenfuls->left_rows = 0;
}

// In a log with redraws, the lower rows may yet change when the top one scrolls off. The sheet then
// takes each row as it leaves. Gives whether the loss has been dealt with.
static bool wait_for_redraws(Screenfuls *screenfuls, Display *display, Loss loss) {
    Display *leaving = &screenfuls->leaving;
    const Grid *grid = &display->grid;
    const bool scrolls = loss.kind == LOSS_SCROLL && loss.scrolled_rows == grid->height &&
                         !display->transient && screenfuls->reading->reach > 0;
    if (screenfuls->left_rows > 0 &&
        (!scrolls || grid->width != leaving->grid.width || grid->height != leaving->grid.height ||
         screenfuls->left_rows == grid->height) &&
        (loss.kind != LOSS_PART || display_would_lose(display, loss)))
        print_waiting_sheet(screenfuls, display);
    if (!scrolls || (screenfuls->left_rows == 0 && !display_would_lose(display, loss)))
        return false;
    leaving->device = display->device;
    leaving->wiring = display->wiring;
    if (screenfuls->left_rows == 0 &&
        !report_allocated(screenfuls->press->job->report,
                          grid_resize(&leaving->grid, grid->width, grid->height)))
        return true;
    row_copy(grid_row(&leaving->grid, screenfuls->left_rows++), grid_row(grid, 0), grid->width);
    return true;
}

void screenfuls_take_loss(Screenfuls *screenfuls, Display *display, Loss loss) {
    if (!wait_for_redraws(screenfuls, display, loss))
        copy_before_loss(screenfuls, display, loss);
}

void screenfuls_free(Screenfuls *screenfuls) {
    display_free(&screenfuls->leaving);
}
