// What the pens have put on a sheet, in plotter units with y upward. The paper is chosen only when
// the sheet is done, since a plot seldom says what it was for.
#ifndef HARDCOPY_PLOT_SHEET_H
#define HARDCOPY_PLOT_SHEET_H

#include "engine/terminals/shared/terminal.h"
#include "fonts/path.h"

enum { UNITS_IN_MM = 40, PEN_WIDTH = 12 };

typedef struct {
    float x, y;
    uint8_t pen;
    bool is_drawn; // a line is drawn to it; otherwise a line or an outline starts here
    bool is_area;  // it is a corner of a filled area
    bool starts_area;
} PlotVertex;

// A Letter whose place and size are yet to be scaled.
typedef struct {
    Point at;
    double width, height;
    uint8_t pen;
    Letter letter;
} PlotLetter;

// A zeroed struct is a blank sheet.
typedef struct {
    LIST(PlotVertex) vertices;
    LIST(PlotLetter) letters;
    Point size; // of the plotting area, if the plot has said; else 0
} PlotSheet;

// These add to the sheet, and fail the report once it passes LIMIT_MARKS.
void sheet_plot_vertex(Terminal *terminal, PlotSheet *sheet, PlotVertex vertex);
void sheet_plot_line(Terminal *terminal, PlotSheet *sheet, Point from, Point to, uint8_t pen);
void sheet_plot_letter(Terminal *terminal, PlotSheet *sheet, PlotLetter letter);
// Moves the sheet's contents to the display, as a new page. A blank sheet does nothing.
void plot_sheet_show(Terminal *terminal, PlotSheet *sheet);
void plot_sheet_free(PlotSheet *sheet);

#endif
