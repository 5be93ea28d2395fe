// Makes an image of the points of a special point plot. Drawn one by one, they would make a moire
// pattern with the pixels.
#ifndef HARDCOPY_PHOTOGRAPH_H
#define HARDCOPY_PHOTOGRAPH_H

#include "printers/sheets/sheet.h"

static inline bool is_photographic(const Beam *beam) {
    return beam->modulated && beam->colour == COLOUR_DEFAULT;
}

// Gives false, and adds nothing, unless there are many points and they lie close on a grid.
bool add_photograph(Sheet *sheet, const Drawing *drawing, double floor);

#endif
