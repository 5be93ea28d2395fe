// The one size of an animation whose screens have several.
#ifndef HARDCOPY_STAGE_H
#define HARDCOPY_STAGE_H

#include "engine/display/display.h"
#include "printers/sheets/page.h"

// In points. Zero has room for nothing yet.
typedef struct {
    double width, height;
    int columns;         // of the widest screen of text; 0 if there is none
    int width_in_pixels; // as in a Sheet
    bool is_in_use;      // it was measured on more than blank screens
} Stage;

// Enlarges the stage to hold the display. If there are screens of text they alone set its size, as
// plots can be scaled.
void stage_hold(Stage *stage, const Display *display);
Page stage_page(const Stage *stage, const Layout *layout);
// Narrows `page`, from stage_page(), until it is within `most_pixels` and `longest_side`, or only
// its margins would be left.
Page stage_shrink(const Stage *stage, const Layout *layout, Page page, double most_pixels,
                  int longest_side);
// Where a sheet of the display goes on that page.
Page stage_place(const Stage *stage, Page page, const Sheet *sheet, const Display *display);

#endif
