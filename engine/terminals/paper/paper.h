// The sheet of paper that the printers and the plotter share, as a display's drawing.
#ifndef HARDCOPY_PAPER_H
#define HARDCOPY_PAPER_H

#include <math.h>

#include "engine/terminals/shared/terminal.h"

// All lengths are in 1/21600 inch, so that the printers' steps (1/216, 1/300, 1/360 and 1/1440
// inch) are whole numbers.
enum { INCH = 21600, POINT = INCH / 72, LARGEST_PAPER = 100 * INCH };

// A drawing's coordinates have 15 bits, enough for a page seven times as long as it is wide.
enum { FARTHEST_SPOT = VERTEX_DARK - 1, LONGEST_IN_WIDTHS = 7 };

extern const Device printer_device;

// Makes the drawing a page of this size. Gives the factor from the paper's units to the drawing's.
double lay_paper(Drawing *drawing, double width, double length);
// Announces that the display's page is about to be lost, so that it is copied, and then clears it.
void turn_page(Display *display);

// Rounds a drawing coordinate, and clamps it to the range that a page can have.
static inline uint16_t on_page(double units) {
    return units <= 0 ? 0 : units >= FARTHEST_SPOT ? FARTHEST_SPOT : (uint16_t)lrint(units);
}

#endif
