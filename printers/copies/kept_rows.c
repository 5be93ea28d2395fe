#include "printers/copies/kept_rows.h"

#include <stdlib.h>

bool kept_rows_add(KeptRows *kept, const Row *row) {
    const int shown = row->overrun_holds ? row->overrun->column : row->length;
    const size_t beyond = row->overrun_holds ? row->overrun->cells.count : 0;
    const size_t length = (size_t)shown + beyond;
    if (!LIST_RESERVE(kept->codes, length + 1) || !LIST_RESERVE(kept->styles, length + 1) ||
        !LIST_PUSH(kept->rows, (KeptRow){kept->codes.count, (int)length, row->wrapped, row->size}))
        return false;
    for (size_t x = 0; x < length; x++) {
        const Cell cell = x < (size_t)shown ? (Cell){row_code(row, (int)x), row_style(row, (int)x)}
                                            : row->overrun->cells.items[x - (size_t)shown];
        kept->codes.items[kept->codes.count++] = cell.code;
        kept->styles.items[kept->styles.count++] = cell.style;
    }
    return true;
}

Row kept_row(const KeptRows *kept, size_t index) {
    const KeptRow *row = &kept->rows.items[index];
    return (Row){.codes = kept->codes.items + row->first,
                 .styles = kept->styles.items + row->first,
                 .length = row->length,
                 .size = row->size,
                 .styled = true,
                 .wrapped = row->wrapped};
}

void kept_rows_clear(KeptRows *kept) {
    kept->codes.count = kept->styles.count = kept->rows.count = 0;
}

void kept_rows_free(KeptRows *kept) {
    free(kept->codes.items);
    free(kept->styles.items);
    free(kept->rows.items);
    *kept = (KeptRows){0};
}
