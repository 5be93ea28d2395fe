// The rows of dots on a page, as they were sent, and the pictures that they make together.
#ifndef HARDCOPY_DOT_ROWS_H
#define HARDCOPY_DOT_ROWS_H

#include "engine/display/display.h"

// The dots of one pin, or one row of a raster. The top bit of each byte is its leftmost dot.
typedef struct {
    int x, y;
    int across, down; // from one dot to the next; passes that interleave make the dots shorter
    int count;
    Rgb colour;   // 0 is black. Inks that overlap mix as they do on paper.
    size_t first; // the offset of its bytes in DotRows.bits, set by dot_rows_add()
    size_t size;  // the number of those bytes; any dots after them are blank
} DotRow;

// A zeroed struct is empty.
typedef struct {
    LIST(DotRow) rows;
    Buffer bits;
} DotRows;

// Gives false when memory runs out.
bool dot_rows_add(DotRows *dots, DotRow row, Bytes bits);
// Joins the rows into pictures and calls `take` for each, with its position and pixel size in the
// rows' units. `dots` is left empty.
void dot_rows_compose(DotRows *dots, Display *display, void (*take)(void *context, Inset picture),
                      void *context);
void dot_rows_free(DotRows *dots);

#endif
