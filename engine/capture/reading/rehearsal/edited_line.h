// A line of the screen, with its rows joined.
#ifndef HARDCOPY_EDITED_LINE_H
#define HARDCOPY_EDITED_LINE_H

#include <string.h>

#include "engine/capture/reading/rehearsal/moment.h"

enum { LONGEST_EDITED = 1024 };

typedef struct {
    uint32_t codes[LONGEST_EDITED];
    int length, cursor;
} EditedLine;

// `top` is the row on which it begins.
static inline void read_line(EditedLine *line, const Moment *moment, int top) {
    const Grid *grid = &moment->display->grid;
    line->cursor = (moment->display->y - top) * grid->width + moment->column;
    line->length = 0;
    for (int y = top, bottom = grid_line_bottom(grid, top); y <= bottom; y++) {
        const Row *row = grid_row(grid, y);
        const int count = min_int(row->length, LONGEST_EDITED - line->length);
        // A row may be short of a cell that a wide character did not fit in.
        if (y == moment->display->y)
            line->cursor = line->length + moment->column;
        memcpy(line->codes + line->length, row->codes, (size_t)count * sizeof *row->codes);
        line->length += count;
    }
}

#endif
