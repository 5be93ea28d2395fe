// What addressed text shows of the size: its frames, regions and last row.
#include "engine/capture/reading/rehearsal/extents/extents.h"

#include "engine/base/ascii.h"
#include "engine/capture/reading/rehearsal/full_screens.h"

enum { LONGEST_LABEL = 40, LEAST_FRAME_ROWS = 3 };

// A wide gap after other text, as between the two ends of a status line.
static bool has_gap(Bytes text) {
    return bytes_contain(bytes_after(text, bytes_span(text, " ")), "          ");
}

// tmux's status line ends in the date, at the edge.
static bool ends_status_line(const Moment *moment) {
    const Bytes text = moment->action.bytes;
    return moment->column == 0 && is_digit(text.data[text.size - 1]) && is_status_line(text);
}

static void write_text(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Action *action = &moment->tail;
    const bool is_repeat = action->bytes.data[0] == ESC;
    const int end = min_int(moment->column + moment->action.count, FAR_COLUMN);
    settle_full_row(watch, extents);
    raise_to(&extents->least_rows, watch->repainted_rows);
    if (watch->repainted_width < FAR_COLUMN)
        raise_to(&extents->least_columns, watch->repainted_width);
    // apt keeps its status line just below its region.
    if (watch->row == watch->region_end + 1 && !moment->display->transient)
        raise_to(&extents->last_row, watch->row);
    if (watch->row > watch->region_end && watch->region_end > 0)
        raise_to(&watch->status_row, watch->row);
    // A long text may have wrapped on a narrower screen.
    if (watch->start > USUAL_COLUMNS)
        raise_to(&extents->least_columns, end - watch->start < LONGEST_LABEL ? end : watch->start);
    // On the window's last row, a status line may change its colour after the gap.
    const Action *spread =
        moment->row - watch->top + 1 == watch->region_end ? &moment->action : action;
    watch->is_bar =
        is_repeat || ends_as_bar(moment) || (spread->count >= NARROWEST && has_gap(spread->bytes));
    if (is_between((uint32_t)end, NARROW, FAR_COLUMN - 1) && ends_status_line(moment))
        raise_to(&extents->exact_columns, end);
    raise_to(&watch->frame_width, end);
}

// A program such as top paints every row from home, ending each with an erase. And lines that
// fill the screen without scrolling it cannot have wrapped.
static void go_home(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const int y = (int)min_size((size_t)(moment->row - watch->top), FAR_ROW);
    const int rows = watch->in_frame ? y + (moment->column > 0 ? 1 : 0) : 0;
    const bool is_painted =
        rows >= LEAST_FRAME_ROWS && rows < FAR_ROW && watch->erased_rows + 1 >= rows;
    const bool on_alternate = moment->display->transient;
    const int spare_rows = extents->least_rows - 1 - y;
    if (on_alternate && rows >= LEAST_FRAME_ROWS && watch->row == 0 &&
        (spare_rows == 0 || spare_rows == 1) && watch->frame_width > USUAL_COLUMNS + SLACK &&
        watch->frame_width < FAR_COLUMN)
        raise_to(&extents->unwrapped_width, watch->frame_width);
    watch->repainted_rows = is_painted ? rows : 0;
    watch->repainted_width = is_painted && !on_alternate ? watch->frame_width : 0;
    watch->frame_width = watch->erased_rows = 0;
    watch->erased_to = 0;
    watch->in_frame = true;
}

// ConPTY and JLine wrap by CR LF. They then go back to the row's last character, in `column`
// counted from 1, and write it again. `rest` is what follows that move. Gives the width that this
// shows, or 0.
static int width_by_rewrite(const LayoutWatch *watch, int column, Bytes rest) {
    Action next;
    if (column <= NARROWEST || !next_action(&rest, &next) || next.kind != ACT_TEXT)
        return 0;
    const int width = column - 1 + character_width(utf8_take(&next.bytes));
    return next.bytes.data[-1] == watch->ends[1] && watch->end % width == 0 ? width : 0;
}

// ConPTY wraps by CR LF and a rewrite only when it has to scroll, so its LFs were sent in the
// window's last row. That gives the height as well as the width.
static void follow_conpty(const LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const int width = width_by_rewrite(watch, moment->action.column, moment->rest);
    const int64_t last_row = moment->action.count + moment->row - watch->end_row;
    if (width > 0 && last_row > 0 && last_row <= FAR_ROW) {
        extents->exact_columns = width;
        raise_to(&extents->least_rows, (int)last_row);
        raise_to(&extents->last_row, (int)last_row);
    }
}

static void move_up(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    Bytes rest = moment->rest;
    Action next;
    watch->scrolled_back |= moment->display->y == 0 && moment->xterm->placed;
    // JLine goes back by CUU or RI, and CUF.
    if (moment->last != ACT_LF || moment->action.count != 1 || !next_action(&rest, &next) ||
        next.kind != ACT_RIGHT)
        return;
    const int width = width_by_rewrite(watch, next.count + 1, rest);
    extents->exact_columns = width > 0 ? width : extents->exact_columns;
}

// PowerShell writes its whole line for each key, and then addresses the cell after it. Once the
// line has wrapped, that gives the width; we believe it when the next key gives the same one.
static void follow_typing(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const int column = moment->action.column;
    if (moment->last != ACT_TEXT || watch->row == 0 || moment->action.count != watch->row + 1)
        return;
    const int width = watch->end - (column - 1);
    if (width == watch->typed_width && column == watch->typed_column + 1 &&
        is_between((uint32_t)width, NARROW, FAR_COLUMN) && !moment->display->transient)
        extents->exact_columns = width;
    watch->typed_width = width;
    watch->typed_column = column;
}

// The signs, in an address on the main screen, of which row is the last.
static void look_for_last_row(const LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const int row = moment->action.count;
    // less repaints down to its prompt, and returns there after scrolling back.
    if (watch->is_in_step || watch->scrolled_back)
        raise_to(&extents->last_row, row);
    // nushell and PowerShell ask where the cursor is, and go there. If that is higher than we have
    // it, the screen has scrolled.
    if (watch->has_just_asked && moment->action.column == moment->column + 1 &&
        row <= moment->row - watch->top)
        raise_to(&extents->last_row, row);
    // nushell and pv address the last row and send LFs, to make room. But pv also ends with an LF
    // from the lowest row that it has drawn, which shows only that there is a row below.
    if (moment->last == ACT_LF && row <= watch->parked) {
        if (watch->parked > watch->painted_to || watch->shell_asks)
            raise_to(&extents->last_row, watch->parked);
        else
            raise_to(&extents->least_rows, watch->parked + 1);
    }
}

static void address(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Action *action = &moment->action;
    const bool is_next_row = goes_to_next_row(watch, moment) && action->column > 0;
    watch->is_in_step =
        moment->last == ACT_LF && watch->feeds == 1 && action->count == watch->last_addressed + 1;
    extents->alternate_addresses += moment->display->transient ? 1 : 0;
    if (action->count == 1 && action->column == 1)
        go_home(watch, moment, extents);
    if (moment->last == ACT_LF)
        follow_conpty(watch, moment, extents);
    follow_typing(watch, moment, extents);
    if (is_next_row && moment->last == ACT_TEXT && (watch->row > 0 || watch->region_end > 0))
        watch->full_row = watch->end;
    if (!moment->display->transient && action->count < FAR_ROW)
        look_for_last_row(watch, moment, extents);
    watch->scrolled_back = watch->has_just_asked = false;
    watch->feeds = 0;
    watch->parked = action->count < FAR_ROW ? action->count : 0;
    watch->last_addressed = action->count;
    watch->row = action->count < FAR_ROW ? action->count : 0;
    watch->start = seeks_edge(action) ? 0 : action->column;
    raise_to(&extents->addressed_column, watch->start);
    watch->top = moment->row - moment->display->y;
    watch->is_addressed = true;
}

// Where there is no alternate screen, a full-screen program is known by going home and erasing.
static bool clears_screen_next(const Moment *moment) {
    Bytes rest = moment->rest;
    Action next;
    return next_action(&rest, &next) && next.kind == ACT_ADDRESS && next_action(&rest, &next) &&
           next.kind == ACT_ERASE_SCREEN;
}

static void set_region(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Action *action = &moment->action;
    if (action->count < FAR_ROW) {
        raise_to(&extents->least_rows, action->count);
        const bool is_first = watch->region_end == 0 && action->column == 1;
        if (moment->display->transient && (is_first || moment->repaint.size > 0))
            raise_to(&extents->region_rows, action->count);
        else if (is_first && clears_screen_next(moment))
            raise_to(&extents->last_row, action->count);
    }
    watch->region_end = action->count > 0 ? action->count : FAR_ROW;
}

static void feed_line(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    // A pager repaints row after row, and the last may be blank. top only parks the cursor.
    if (watch->is_in_step)
        raise_to(&extents->least_rows, watch->row);
    // On exit, Python's enlighten extends the scroll region over its status rows. It then addresses
    // the row after the region, which is off the screen, and sends LF.
    if (watch->region_end == watch->status_row && watch->row == watch->region_end + 1)
        raise_to(&extents->missing_row, watch->row);
    watch->row = watch->start = 0;
    watch->feeds = min_int(watch->feeds + 1, 2);
    if (moment->row - watch->top >= FAR_ROW && !moment->display->transient)
        watch->is_addressed = watch->in_frame = watch->is_bar = false;
}

static void measure_layout(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const Action *action = &moment->action;
    switch (action->kind) {
    case ACT_TEXT:
        watch->run = min_int((moment->last == ACT_TEXT ? watch->run : 0) + action->count, 1 << 30);
        raise_to(&extents->least_rows, watch->row);
        if (watch->is_addressed)
            write_text(watch, moment, extents);
        watch->parked = 0;
        watch->has_just_asked = false;
        watch->painted_to = watch->row > 0 ? max_int(watch->painted_to, watch->row) : 0;
        watch->ends[0] = bytes_at(action->bytes, action->bytes.size - 2);
        watch->ends[1] = bytes_at(action->bytes, action->bytes.size - 1);
        break;
    case ACT_ADDRESS: address(watch, moment, extents); break;
    case ACT_REGION: set_region(watch, moment, extents); break;
    case ACT_ASK_POSITION:
        watch->has_just_asked = watch->feeds > 0;
        watch->shell_asks |= moment->last == ACT_SHELL_MARK;
        break;
    case ACT_CR: watch->start = 0; break;
    case ACT_RIGHT: measure_right_prompt(moment, extents); break;
    case ACT_COLUMN: watch->start = seeks_edge(action) ? 0 : action->column; break;
    case ACT_UP: move_up(watch, moment, extents); break;
    case ACT_LF: feed_line(watch, moment, extents); break;
    case ACT_RESTORE: watch->row = watch->start = 0; break;
    case ACT_ERASE_LINE:
        raise_to(&extents->least_rows, watch->row);
        if (moment->row >= watch->erased_to) {
            watch->erased_rows++;
            watch->erased_to = moment->row + 1;
        }
        break;
    case ACT_ERASE_SCREEN:
        // zsh erases from its first prompt, which may be at home, but that clears nothing.
        if (action->count == 2 ||
            (moment->column + moment->display->y == 0 && moment->xterm->placed)) {
            watch->repainted_rows = watch->repainted_width = 0;
            watch->top = moment->row - moment->display->y + moment->display->grid.height;
        }
        break;
    case ACT_ALTERNATE: *watch = (LayoutWatch){.edited_to = watch->edited_to}; break;
    default: break;
    }
}

void measure_extents(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    if (moment->last == ACT_TEXT && moment->action.kind != ACT_TEXT) {
        watch->end = moment->column;
        watch->end_row = moment->row;
        measure_bar(watch, moment, extents);
        if (watch->is_addressed && watch->end < FAR_COLUMN)
            raise_to(&extents->least_columns, columns_without_wrap(watch, moment));
    }
    if (!moment->display->transient)
        measure_running_text(watch, moment, extents);
    else
        measure_pager(watch, moment, extents);
    measure_layout(watch, moment, extents);
}
