// Glyphs as coverage masks, each made once for a size of cell.
#ifndef HARDCOPY_GLYPH_MASKS_H
#define HARDCOPY_GLYPH_MASKS_H

#include "printers/raster/cairo_paths.h"

typedef struct GlyphMask GlyphMask;

// For an empty cache, set `cairo` and zero the rest.
typedef struct {
    Cairo *cairo;
    LIST(GlyphMask *) by_glyph;
    size_t bytes;
} GlyphMasks;

// Paints a glyph in a cell that is given in pixels, or adds it to the stencil. Gives false when
// memory runs out, or cairo has recorded a failure.
bool glyph_masks_paint(GlyphMasks *masks, Stencil *stencil, Canvas *canvas, const Glyph *glyph,
                       Box cell, uint32_t value);
void glyph_masks_free(GlyphMasks *masks);

#endif
