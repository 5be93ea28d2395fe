// The number of rows, as a rehearsal's extents show it.
#include "engine/capture/reading/size/candidates.h"

// The last row, if a scroll region, a status line or a pager shows it; else 0.
static int shown_rows(const Extents *extents) {
    const int rows =
        max_int(extents->region_rows, extents->last_row >= FEWEST_ROWS ? extents->last_row : 0);
    return rows == extents->missing_row ? rows - 1 : rows;
}

// A recorded height gives way only to a program that shows which row is the last. One that merely
// moves too far may be seeking the edge, or be too tall for its window.
const char *correct_rows(Reading *reading, const Extents *extents) {
    const int shown = min_int(shown_rows(extents), largest_side(reading));
    if (shown <= reading->rows)
        return NULL;
    reading->rows = shown;
    return "a program shows that the window has become taller";
}

const char *choose_rows(Reading *reading, const Extents *extents) {
    const int before = reading->rows;
    const char *reason = "addresses and scroll regions reach that row";
    const int shown = shown_rows(extents);
    if (shown > 1 && reading->new_session)
        reading->rows = shown;
    reading->rows = max_int(reading->rows, extents->least_rows);
    reading->rows -= reading->rows == extents->missing_row ? 1 : 0;
    if (extents->reach >= reading->rows) {
        reading->rows = extents->reach + 1;
        reason = "cursor-up goes back so far";
    }
    reading->rows = min_int(reading->rows, max_int(before, largest_side(reading)));
    return reading->rows != before ? reason : NULL;
}
