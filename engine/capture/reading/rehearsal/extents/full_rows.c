// The width as rows that reach the edge show it: bars, rules and rows that an address continues.
#include "engine/base/ascii.h"
#include "engine/capture/reading/rehearsal/extents/extents.h"

// Whether the text ends in three spaces or hyphens, as Emacs's mode line does, or has a piece of a
// box among its last three cells. Spaces alone after CR only wipe a message, as GNU screen's do.
bool ends_as_bar(const Moment *moment) {
    const Bytes text = moment->action.bytes;
    const bool wipes = moment->last == ACT_CR && bytes_span(text, " ") == text.size;
    const int count = moment->codes && !wipes ? moment->action.count : 0;
    int fills = 0;
    for (int x = max_int(0, count - 3); x < count; x++) {
        if (is_between(moment->codes[x], U'─', U'╿'))
            return true;
        fills += moment->codes[x] == ' ' || moment->codes[x] == '-' ? 1 : 0;
    }
    return fills == 3;
}

// ncurses fills the last cell of the screen by BS, a character, BS and ICH, so that nothing
// scrolls.
static bool fills_last_cell(const Moment *moment) {
    return moment->action.kind == ACT_LEFT &&
           bytes_start_with(bytes_after(moment->rest, 1), "\b\033[");
}

void measure_bar(const LayoutWatch *watch, const Moment *moment, Extents *extents) {
    const int row = (int)min_size((size_t)(moment->row - watch->top) + 1, FAR_ROW);
    // A prompt at the right edge is written between an address and DECRC.
    const bool is_right_prompt = watch->start > NARROWEST && moment->action.kind == ACT_RESTORE;
    if ((!watch->is_bar && !is_right_prompt) || watch->end + 2 >= FAR_COLUMN)
        return;
    const int end = watch->end + (fills_last_cell(moment) ? 1 : 0);
    extents->bars[end]++;
    if (row > extents->lowest_bar_row)
        extents->lowest_bar = 0;
    if (row >= extents->lowest_bar_row) {
        extents->lowest_bar_row = row;
        raise_to(&extents->lowest_bar, end);
    }
}

// bash has no prompt on the right, so people make one: DECSC, CUF by $COLUMNS, and CUB.
void measure_right_prompt(const Moment *moment, Extents *extents) {
    if (moment->last == ACT_SAVE && moment->column == 0 &&
        is_between((uint32_t)moment->action.count, NARROW, FAR_ROW - 1) &&
        comes_next(moment, ACT_LEFT))
        extents->exact_columns = moment->action.count;
}

// vim makes a full row wrap by one more character: its last again, or a space after one that is not
// ASCII.
static bool may_be_vims_wrap(const LayoutWatch *watch, const Moment *moment) {
    return goes_to_next_row(watch, moment) && moment->action.column == 1 &&
           watch->ends[1] == (watch->ends[0] > DEL ? ' ' : watch->ends[0]);
}

// Whether it goes on from the cursor's column. A pager's space and BS force a wrap instead.
static bool is_relative_move(const LayoutWatch *watch, const Action *action) {
    return action->kind == ACT_ADDRESS ? action->column == 0
           : action->kind == ACT_LEFT  ? watch->ends[1] != ' '
                                       : action->kind == ACT_DOWN && action->column == 0;
}

// A full-screen program addresses each row, so its text has not wrapped; a multiplexer's may have.
// Nor does it make a relative move from a full row, as terminals differ in where that leaves the
// cursor, so such a move shows a column to spare. For other programs, text that began right of the
// margin has not wrapped if the next address is above it, or just below its start as in a menu.
int columns_without_wrap(const LayoutWatch *watch, const Moment *moment) {
    const Action *next = &moment->action;
    // A bare DECSTBM is part of any reset, so it is no sign of such a program.
    const bool has_region = watch->region_end > 0 && watch->region_end < FAR_ROW;
    const bool is_full_screen =
        (moment->display->transient || has_region) && !moment->is_multiplexed;
    if (is_full_screen && watch->start > 0 && is_relative_move(watch, next))
        return watch->end + 1;
    if (next->kind != ACT_ADDRESS)
        return 0;
    if (is_full_screen)
        return watch->end - (may_be_vims_wrap(watch, moment) ? 1 : 0);
    const bool is_below_start = next->count == watch->row + 1 && next->column == watch->start;
    return watch->start > 1 && (next->count < watch->row || is_below_start) ? watch->end : 0;
}

// vim writes the last letter of a full row twice, to make the terminal wrap. Two such rows in one
// column with unlike letters give the width, unless other rows reach that column too.
static void note_doubled_end(LayoutWatch *watch, Extents *extents) {
    const uint8_t letter = watch->ends[1];
    extents->bars[watch->full_row - 1] += 2;
    if (watch->full_row == watch->doubled_row && letter != watch->doubled_letter &&
        is_letter(letter))
        extents->doubled_columns = watch->full_row - 1;
    watch->doubled_row = watch->full_row;
    watch->doubled_letter = letter;
}

static void note_plain_end(const LayoutWatch *watch, Extents *extents) {
    raise_to(&extents->widest_full_row, watch->full_row);
    if (watch->full_row > USUAL_COLUMNS + SLACK) {
        extents->bars[watch->full_row]++;
        raise_to(&extents->least_columns, watch->full_row - SLACK);
    }
}

void settle_full_row(LayoutWatch *watch, Extents *extents) {
    if (watch->full_row > NARROWEST && watch->full_row < FAR_COLUMN) {
        if (watch->ends[0] == watch->ends[1] && watch->start == 1)
            note_doubled_end(watch, extents);
        else
            note_plain_end(watch, extents);
    }
    watch->full_row = 0;
}

int exact_columns(const Extents *extents) {
    if (extents->exact_columns > 0)
        return extents->exact_columns;
    return extents->doubled_columns >= extents->widest_full_row ? extents->doubled_columns : 0;
}

// The width at which most bars and rules end, or 0. A wider bar wins only if it is about as common,
// as it may have wrapped.
static int commonest_end(const Extents *extents) {
    int best = 0;
    for (int end = max_int(NARROWEST, extents->least_columns); end < FAR_COLUMN; end++)
        if (extents->bars[end] >= 2 && extents->bars[end] * 4 >= extents->bars[best])
            best = end;
    return best;
}

// A bar on the last row cannot have wrapped, so it gives the width exactly. Some programs leave the
// screen's last cell alone, and then another bar, or the usual width, is a column longer.
static int last_rows_end(const Extents *extents, int commonest) {
    const int end = extents->lowest_bar;
    if (extents->lowest_bar_row <= 1 || extents->lowest_bar_row != extents->least_rows ||
        end < max_int(commonest, extents->least_columns) || end < extents->addressed_column)
        return 0;
    return extents->bars[end + 1] > 0 || end + 1 == USUAL_COLUMNS ? end + 1 : end;
}

int laid_out_columns(const Extents *extents, bool *is_exact) {
    const int commonest = commonest_end(extents);
    const int wraps_at = exact_columns(extents);
    const int exact = wraps_at > 0 ? wraps_at : last_rows_end(extents, commonest);
    *is_exact = exact > 0;
    return exact > 0 ? exact : commonest > 0 ? commonest : extents->unwrapped_width;
}
