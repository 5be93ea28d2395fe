// The character memory: rows that scroll without being copied.
#ifndef HARDCOPY_GRID_H
#define HARDCOPY_GRID_H

#include "engine/display/cells/clusters.h"
#include "engine/display/cells/row.h"

// Zero is a grid of no rows.
typedef struct {
    int width, height;
    int widest;  // that the rows have room for
    Row *rows;   // in no order
    Row **order; // has room for twice the height
    Row **view;  // the rows from the top; it slides along `order` as the screen scrolls
    uint32_t *codes;
    Style *styles;
    Clusters clusters;
    Meter *meter;
} Grid;

static inline Row *grid_row(const Grid *grid, int y) {
    return grid->view[y];
}

// Keeps the cells that still fit. Gives false, and changes nothing, when memory runs out.
bool grid_resize(Grid *grid, int width, int height);
void grid_clear_rows(Grid *grid, int first, int end);
// Moves the rows from `first` to `end` by one; the row that enters is blank.
void grid_scroll_up(Grid *grid, int first, int end);
void grid_scroll_down(Grid *grid, int first, int end);
// The rows down to the last that shows anything.
int grid_used_rows(const Grid *grid);
// Whether the rows from `first` to `end` are as grid_clear_rows() leaves them.
bool grid_is_clear(const Grid *grid, int first, int end);
uint64_t grid_digest(const Grid *grid, uint64_t seed);
void grid_free(Grid *grid);

// The rows on which the line through row `y` begins and ends.
static inline int grid_line_top(const Grid *grid, int y) {
    while (y > 0 && grid_row(grid, y - 1)->wrapped)
        y--;
    return y;
}

static inline int grid_line_bottom(const Grid *grid, int y) {
    while (y < grid->height - 1 && grid_row(grid, y)->wrapped)
        y++;
    return y;
}

#endif
