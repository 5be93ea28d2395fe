// The work counted against LIMIT_FILL, in dots. Rows, grids and planes charge for their own
// operations, so a command that uses them is limited without any code of its own.
#ifndef HARDCOPY_METER_H
#define HARDCOPY_METER_H

#include <stdint.h>

typedef struct {
    uint64_t work;
} Meter;

// A cell takes about as long to change as this many dots.
enum { CELL_COST = 16 };

// `meter` is NULL for a scratch copy of a row, grid or plane, whose work is not counted.
static inline void charge_dots(Meter *meter, uint64_t dots) {
    if (meter)
        meter->work += dots;
}

static inline void charge_cells(Meter *meter, int cells) {
    charge_dots(meter, (uint64_t)cells * CELL_COST);
}

#endif
