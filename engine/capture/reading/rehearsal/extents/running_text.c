// The room that edits and redraws of running text need.
#include "engine/capture/reading/rehearsal/extents/extents.h"

static void note_edited_rows(LayoutWatch *watch, const Moment *moment, Extents *extents, int top) {
    const Display *display = moment->display;
    for (int y = max_int(top, 0); y <= display->y; y++)
        raise_to(&extents->widest, grid_row(&display->grid, y)->length);
    if (watch->edited_to <= moment->row)
        watch->edited_to = moment->row + 1;
}

static void note_all_rows(const Moment *moment, Extents *extents) {
    const Grid *grid = &moment->display->grid;
    for (int y = 0; y < grid->height && !extents->has_all_rows; y++)
        raise_to(&extents->widest, grid_row(grid, y)->length);
    extents->has_all_rows = true;
}

static void measure_climb(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Display *display = moment->display;
    const int count = moment->action.count;
    const bool leaves_screen = count > display->y && moment->row - count >= watch->top;
    extents->climbs_off_screen |= leaves_screen;
    // prompt_toolkit draws with wrap off, down to the window's last row and never further.
    if (leaves_screen && count < FAR_ROW && !moment->xterm->autowrap)
        raise_to(&extents->last_row, display->grid.height - display->y + count);
    watch->climb = min_int(watch->climb + count, FAR_ROW);
    note_edited_rows(watch, moment, extents, display->y - count);
    // A pager scrolls back by RI, and takes each line on the screen for one row.
    if (display->y == 0 && moment->xterm->placed)
        note_all_rows(moment, extents);
}

// A redraw passes through the first column. A climb that does not is aimed at the top of the
// screen.
static void end_climb(LayoutWatch *watch, Extents *extents) {
    if (watch->climb < FAR_ROW && watch->met_margin)
        raise_to(&extents->reach, watch->climb);
    watch->climb = 0;
}

// A cursor address counts screen rows, so the lines above text that it overwrites must not be
// folded.
static void note_overwriting(const LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Display *display = moment->display;
    if (watch->row > 0 && watch->edited_to <= moment->row &&
        screen_cursor_row(display)->length > moment->column)
        note_all_rows(moment, extents);
}

// A line editor never sends CUB from a full row, as terminals differ in where that leaves the
// cursor. So CUB from the end of an 80-column line shows a wider screen, unless it goes back to the
// margin, as a progress bar's does.
static void measure_cub(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    note_edited_rows(watch, moment, extents, moment->display->y);
    if (moment->column == USUAL_COLUMNS && moment->action.count < USUAL_COLUMNS - 1)
        raise_to(&extents->widest, USUAL_COLUMNS + 1);
}

// For CR, BS or a tab in running text, which needs `room` columns from the cursor on.
static void note_folded_edit(const LayoutWatch *watch, const Moment *moment, Extents *extents,
                             int room) {
    if (watch->row == 0)
        raise_to(&extents->widest_folded, moment->column + room);
}

// A wide character that does not fit in a row's last cell moves all that follows it. So a long line
// with wide characters must not be folded if it is written over.
static void note_rewritten_row(const LayoutWatch *watch, const Moment *moment, Extents *extents,
                               int end) {
    if (watch->wide_row == moment->row + 1)
        raise_to(&extents->widest, max_int(end, screen_cursor_row(moment->display)->length));
}

static void look_for_wide_characters(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Row text = {.codes = (uint32_t *)moment->codes, .length = moment->action.count};
    const int end = moment->column + text.length;
    if (end > USUAL_COLUMNS && text.codes && moment->action.bytes.size > (size_t)text.length &&
        row_find(&text, WIDE_TAIL, 0, text.length) < text.length)
        watch->wide_row = moment->row + 1;
    if (moment->column < screen_cursor_row(moment->display)->length)
        note_rewritten_row(watch, moment, extents, end);
}

// With EDGE_FOLDS the model applies CR, BS and erases to a whole folded line, so those need no
// extra width. But a line that CR goes back over must not have scrolled off.
void measure_running_text(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Action *action = &moment->action;
    const Display *display = moment->display;
    // pnpm moves right from the margin first, and then up.
    watch->met_margin = (watch->met_margin && (watch->climb > 0 || moment->last == ACT_RIGHT)) ||
                        moment->column == 0 || is_crlf(action);
    if (moment->row < watch->edited_to)
        raise_to(&extents->widest, max_int(screen_cursor_row(display)->length, moment->column));
    switch (action->kind) {
    case ACT_TEXT:
        end_climb(watch, extents);
        note_overwriting(watch, moment, extents);
        look_for_wide_characters(watch, moment, extents);
        extents->has_all_rows &=
            moment->column + action->count <= extents->widest && !moment->xterm->insert;
        break;
    case ACT_TAB:
        extents->has_all_rows = false;
        note_folded_edit(watch, moment, extents, TAB_WIDTH - moment->column % TAB_WIDTH + 1);
        break;
    case ACT_CR:
        if (bytes_at(moment->rest, 0) > CR)
            note_folded_edit(watch, moment, extents, 0);
        if (moment->last == ACT_TEXT && bytes_at(moment->rest, 0) >= ' ')
            raise_to(&extents->widest, watch->run / max_int(1, display->grid.height - 1));
        break;
    case ACT_DOWN:
    case ACT_LF:
    case ACT_END: end_climb(watch, extents); break;
    case ACT_UP: measure_climb(watch, moment, extents); break;
    case ACT_LEFT:
        note_rewritten_row(watch, moment, extents, 0);
        if (action->bytes.data[0] == ESC)
            measure_cub(watch, moment, extents);
        else if (moment->column > USUAL_COLUMNS)
            note_folded_edit(watch, moment, extents, 1);
        break;
    case ACT_SHIFT:
        extents->has_all_rows = false;
        // fall through
    case ACT_RIGHT:
    case ACT_COLUMN:
    case ACT_ERASE_CELLS: note_edited_rows(watch, moment, extents, display->y); break;
    default: break;
    }
}
