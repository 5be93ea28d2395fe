// A sheet's shapes as cairo paths.
#ifndef HARDCOPY_CAIRO_PATHS_H
#define HARDCOPY_CAIRO_PATHS_H

#include <cairo.h>

#include "printers/lettering/lettering.h"
#include "printers/page.h"

// Paints a glyph in the current colour, with its cell's top left at the origin of cell units.
void paint_glyph(cairo_t *cairo, const Glyph *glyph);
// Paints in the current colour, in the page's units.
void paint_stroke(cairo_t *cairo, const Page *page, const Stroke *stroke, const Spot *vertices);
void use_rgb(cairo_t *cairo, Rgb rgb);

#endif
