// Copies of rows, for as long as it is not known whether they are wanted.
#ifndef HARDCOPY_KEPT_ROWS_H
#define HARDCOPY_KEPT_ROWS_H

#include "engine/display/cells/row.h"

typedef struct {
    size_t first;
    int length;
    bool wrapped;
    RowSize size;
} KeptRow;

// Zero is none.
typedef struct {
    LIST(uint32_t) codes;
    LIST(Style) styles;
    LIST(KeptRow) rows;
} KeptRows;

// The copy includes the row's Overrun: the text that passed the right edge with wrap off. Gives
// false when memory runs out.
bool kept_rows_add(KeptRows *kept, const Row *row);
// Valid until the next is added.
Row kept_row(const KeptRows *kept, size_t index);
void kept_rows_clear(KeptRows *kept);
void kept_rows_free(KeptRows *kept);

#endif
