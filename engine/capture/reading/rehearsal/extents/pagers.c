// The size as a pager shows it on the alternate screen, where it only prints lines.
#include "engine/capture/reading/rehearsal/extents/extents.h"

// less makes the terminal wrap by a space and BS after a full row. Others send a space and BS too:
// ncurses to fill the last cell, but then one character, BS and ICH follow; and an editor, but
// after only a key or two of text.
static bool forces_wrap(const LayoutWatch *watch, const Moment *moment) {
    Bytes rest = moment->rest;
    Action next;
    return moment->action.bytes.size == 1 && moment->last == ACT_TEXT && watch->ends[1] == ' ' &&
           watch->run >= NARROW && next_action(&rest, &next) && next.kind == ACT_TEXT &&
           (next.count > 1 || !next_action(&rest, &next) || next.kind != ACT_LEFT);
}

// On a screen that wraps nothing, the first such place in a line is the width.
static void note_forced_wrap(const LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const int width = moment->column - 1;
    if (watch->start <= 1 && is_between((uint32_t)width, NARROW, FAR_COLUMN) &&
        (extents->exact_columns == 0 || width < extents->exact_columns))
        extents->exact_columns = width;
}

// A pager prints a screenful of lines that fit, and then its prompt and EL. It takes the prompt
// back by CR and EL. After a search it prints a line more, so only the first page gives the height.
static void end_page(LayoutWatch *watch, Extents *extents) {
    if (watch->page_width < FAR_COLUMN)
        raise_to(&extents->unwrapped_width, watch->page_width);
    if (!watch->has_paged && watch->page_rows < FAR_ROW)
        raise_to(&extents->least_rows, watch->page_rows + 1);
    watch->has_paged = true;
}

void measure_pager(LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const ActionKind kind = moment->action.kind;
    const bool wraps = kind == ACT_LEFT && forces_wrap(watch, moment);
    if (wraps)
        note_forced_wrap(watch, moment, extents);
    if (watch->is_addressed)
        return;
    if (kind == ACT_LF || wraps)
        watch->page_rows = min_int(watch->page_rows + 1, FAR_ROW);
    if (kind == ACT_LF)
        raise_to(&watch->page_width, moment->column);
    if (kind == ACT_ERASE_LINE && bytes_start_with(moment->rest, "\r\033[K"))
        end_page(watch, extents);
}
