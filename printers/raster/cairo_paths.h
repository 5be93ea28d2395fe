// What cairo paints: glyphs, wide lines and filled areas. Cairo brings a dozen X libraries with it,
// so it is not loaded until there is something for it to paint.
#ifndef HARDCOPY_CAIRO_PATHS_H
#define HARDCOPY_CAIRO_PATHS_H

#include "printers/lettering/lettering.h"
#include "printers/raster/stamps.h"
#include "printers/sheets/page.h"

typedef struct CairoCalls CairoCalls;

// To start, set `report` and zero the rest. At the end, free() `calls`.
typedef struct {
    CairoCalls *calls;
    Report *report;
} Cairo;

// Both give false after recording a failure. `scale` is the pixels to a unit of the glyph's cell,
// which begins `shift` of a pixel to the right.
bool paint_glyph(Cairo *cairo, const Mask *mask, const Glyph *glyph, Point scale, double shift);
bool paint_stroke(Cairo *cairo, const Canvas *canvas, const Page *page, const Stroke *stroke,
                  const Spot *vertices);

#endif
