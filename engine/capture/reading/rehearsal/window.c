#include "engine/capture/reading/rehearsal/window.h"

// For DECSC. apt follows it with a DECSTBM that ends just above its last row, and then DECRC. Gives
// that last row, or 0. If our cursor were restored below the region, nothing would scroll, and each
// line would overwrite the one before.
static int last_row_below_region(Bytes rest) {
    Action next;
    return next_action(&rest, &next) && next.kind == ACT_REGION ? next.count + 1 : 0;
}

// less erases its prompt and goes home. It then scrolls back by RI, or addresses each row in turn,
// and ends on its last row. `rest` is what follows the first CUP.
static void follow_pager(Bytes rest, Cue *cue) {
    ActionKind last = ACT_ADDRESS;
    cue->rows = 1;
    for (Action next; next_action(&rest, &next); last = next.kind) {
        const bool is_in_step = (last == ACT_LF || last == ACT_LEFT) && next.count == cue->rows + 1;
        if (next.kind == ACT_ADDRESS && (is_in_step || cue->pushed_rows > 0))
            cue->rows = next.count;
        else if (next.kind == ACT_UP && last == ACT_ADDRESS)
            cue->pushed_rows++;
        else if (!is_running_text(next.kind))
            break;
    }
}

// After a message such as "Pattern not found", less goes to its last row and erases it twice.
static bool returns_from_message(const Moment *moment) {
    return moment->last == ACT_TEXT && bytes_start_with(moment->rest, "\033[K\r\033[K");
}

// PowerShell asks where the cursor is after its prompt, and nushell twice before it. Each then
// addresses that place. While a line is being edited they also ask, but go back to its start.
static int row_addressed_after_asking(const Moment *moment) {
    Bytes rest = moment->rest;
    Action next = moment->action;
    const bool begins_reading = moment->last == ACT_SHELL_MARK && moment->xterm->pastes;
    if (moment->xterm->addressed || (moment->column == 0 && !begins_reading))
        return 0;
    if (next_action(&rest, &next) && next.kind == ACT_ASK_POSITION)
        next_action(&rest, &next);
    return next.kind == ACT_ADDRESS && next.column == moment->column + 1 ? next.count : 0;
}

// Whether a leftover scroll region is to be ended. ncurses, vim and apt leave one that covers their
// whole window. If that is shorter than our screen, the cursor may come below it, where each line
// would overwrite the one before. A region is deliberate, and stays, if a status line is below it,
// or if it was set before the full-screen program began.
static bool leaves_region(WindowWatch *watch, const Moment *moment) {
    const Xterm *xterm = moment->xterm;
    const Display *display = moment->display;
    if (xterm->top > 0 || xterm->bottom == display->grid.height)
        return false;
    if (moment->action.kind == ACT_ALTERNATE)
        return moment->action.count == 0 && xterm->bottom != watch->main_region;
    if (display->transient)
        return false;
    watch->has_status_line |= grid_used_rows(&display->grid) > xterm->bottom;
    return !watch->has_status_line;
}

// tmux goes home before it sets the region, and then paints. GNU screen clears the screen after it.
Repaint repaint_after(const Moment *moment) {
    const bool is_at_home = moment->last == ACT_ADDRESS && moment->display->y == 0;
    Bytes rest = moment->rest;
    Action next = {0};
    Action address = {0};
    while (next_action(&rest, &next) && (next.kind == ACT_ADDRESS || next.kind == ACT_SHELL_MARK))
        address = next.kind == ACT_ADDRESS ? next : address;
    const bool paints = is_at_home && (next.kind == ACT_TEXT || next.kind == ACT_ERASE_LINE);
    if (moment->action.column != 1 || !(paints || next.kind == ACT_ERASE_SCREEN))
        return (Repaint){0};
    // A pane's title comes before its text, and begins in the third column.
    return (Repaint){(size_t)(rest.data - moment->action.bytes.data),
                     paints && (address.count == 2 || address.column == 3)};
}

// A multiplexer's repaint gives its window's new height. The transcript saves the old window's text
// at the repaint's first text or erase, so the cue must come after that.
static bool sizes_window(const Moment *moment, Cue *cue) {
    const Repaint repaint = moment->repaint;
    *cue = (Cue){.offset = moment->offset + repaint.size,
                 .kind = CUE_WINDOW_ROWS,
                 .rows = moment->action.count,
                 .on = repaint.is_below_status};
    return repaint.size > 0;
}

bool find_window_cue(WindowWatch *watch, const Moment *moment, Cue *cue) {
    const Action *action = &moment->action;
    const Display *display = moment->display;
    *cue = (Cue){.offset = moment->offset, .kind = CUE_SHORTER};
    switch (action->kind) {
    case ACT_REGION:
        if (!display->transient)
            *watch = (WindowWatch){.main_region = action->count};
        return sizes_window(moment, cue);
    case ACT_ALTERNATE:
    case ACT_SHELL_MARK: cue->kind = CUE_WHOLE_REGION; return leaves_region(watch, moment);
    case ACT_ASK_POSITION:
        cue->kind = CUE_CURSOR_ROW;
        cue->rows = row_addressed_after_asking(moment);
        return cue->rows > 0 && cue->rows != display->y + 1 && !display->transient;
    case ACT_SAVE: cue->rows = last_row_below_region(moment->rest); break;
    case ACT_ADDRESS:
        if (action->count == 1 && moment->last == ACT_ERASE_LINE && moment->column == 0)
            follow_pager(moment->rest, cue);
        else if (returns_from_message(moment))
            cue->rows = action->count;
        break;
    default: return false;
    }
    return cue->rows >= FEWEST_ROWS && cue->rows < display->grid.height && !display->transient;
}
