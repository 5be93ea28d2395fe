// As much of a line as can be its prompt, which may be wider than the screen.
#ifndef HARDCOPY_LINE_HEAD_H
#define HARDCOPY_LINE_HEAD_H

#include <string.h>

#include "engine/display/cells/prompts.h"
#include "engine/display/display.h"

typedef struct {
    uint32_t codes[LONGEST_PROMPT + 1];
    Row row;
} LineHead;

// For the line that has row `y`. Gives its first row if that is enough, or else joins its rows in
// `head`.
static inline const Row *line_head(LineHead *head, const Display *display, int y) {
    const Grid *grid = &display->grid;
    y = grid_line_top(grid, max_int(0, y));
    const Row *row = grid_row(grid, y);
    if (!row->wrapped || row->length > LONGEST_PROMPT)
        return row;
    head->row = (Row){.codes = head->codes};
    for (const int bottom = grid_line_bottom(grid, y); y <= bottom; y++) {
        row = grid_row(grid, y);
        const int count = min_int(row->length, LONGEST_PROMPT + 1 - head->row.length);
        memcpy(head->codes + head->row.length, row->codes, (size_t)count * sizeof *row->codes);
        head->row.length += count;
    }
    return &head->row;
}

#endif
