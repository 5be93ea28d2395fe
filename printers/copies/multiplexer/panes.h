// How tmux or screen has divided a screen, as far as its borders and its status line show.
#ifndef HARDCOPY_PANES_H
#define HARDCOPY_PANES_H

#include "engine/display/cells/grid.h"

// `right` and `bottom` are just outside.
typedef struct {
    int left, top, right, bottom;
} Pane;

enum { MOST_PANES = 32, NO_WINDOW = -1 };

typedef struct {
    Pane panes[MOST_PANES];
    size_t count;
    int window; // the number that the status line marks as current
} Tiling;

// What has been learnt from the way in which a screen was drawn.
typedef struct {
    bool bottom_is_status; // the rows above it have scrolled without it, or were all blank
    bool top_is_status;    // or is a pane's title; either way, painting began at the second row
    bool has_borders;      // a border was seen drawn, so vertical lines are not just a table's
} PaneDecor;

Tiling tiling_of(const Grid *grid, PaneDecor decor);
bool tiling_has(const Tiling *tiling, Pane pane);

static inline bool same_pane(Pane a, Pane b) {
    return a.left == b.left && a.top == b.top && a.right == b.right && a.bottom == b.bottom;
}

// A pane's height is less certain, as an editor's last row may be taken for a status line.
static inline bool same_corner(Pane a, Pane b) {
    return a.left == b.left && a.top == b.top;
}

// A row's cells inside the pane. It is `wrapped` if it goes on, or seems to.
Row pane_row(const Grid *grid, Pane pane, int y);
// The row after the last that has text.
int pane_text_end(const Grid *grid, Pane pane);

#endif
