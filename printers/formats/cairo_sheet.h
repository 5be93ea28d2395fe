// A sheet on one of cairo's vector surfaces, for SVG and EPS.
#ifndef HARDCOPY_CAIRO_SHEET_H
#define HARDCOPY_CAIRO_SHEET_H

#include <cairo.h>

#include "printers/formats/format.h"

typedef cairo_surface_t *SurfaceMaker(cairo_write_func_t write, void *closure, double width,
                                      double height);

// Adds the whole document to `document`. `page` is in points.
bool render_with_cairo(Writer *writer, const Sheet *sheet, const Page *page, SurfaceMaker *make,
                       Buffer *document);

#endif
