// A sheet as pixels, painted a band at a time so that a long roll needs little memory.
#ifndef HARDCOPY_RASTER_H
#define HARDCOPY_RASTER_H

#include "engine/base/limits.h"
#include "printers/raster/glyph_masks.h"
#include "printers/raster/mark_groups.h"
#include "printers/sheets/page.h"

// Zero is ready for a first sheet; the memory serves sheet after sheet.
typedef struct {
    const Limits *limits;
    const Sheet *sheet;
    Page page;
    int width, height;
    Canvas canvas;
    int band_height;
    MarkGroups groups;
    Lettering *lettering;
    Report *report;
    Buffer memory;
    Cairo cairo;
    GlyphMasks masks;
    Stencil stencil;
} Raster;

// Keeps to LIMIT_PIXELS.
bool raster_start(Raster *raster, const Sheet *sheet, const Page *page, const Theme *theme,
                  const Limits *limits);
// Paints the next band on raster->canvas. Gives false after the last, or a failure.
bool raster_next_band(Raster *raster);
// The steps of raster_next_band(), on the band that raster->canvas holds now.
// raster_paint_graphics() clears the band, and paints all but the runs.
void raster_paint_graphics(Raster *raster);
void raster_paint_lines(Raster *raster, Stroke stroke);
void raster_paint_runs(Raster *raster);
// The bits that a pixel needs: 4 or 8 for shares of the ink, else 24, or 32 with opacity.
int raster_depth(const Raster *raster);
void raster_free(Raster *raster);

#endif
