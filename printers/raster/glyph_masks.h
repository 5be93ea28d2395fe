// Glyphs as coverage masks, each made once for a size of cell.
#ifndef HARDCOPY_GLYPH_MASKS_H
#define HARDCOPY_GLYPH_MASKS_H

#include "printers/lettering/lettering.h"
#include "printers/raster/stamps.h"

typedef struct GlyphMask GlyphMask;

// Zero is an empty cache.
typedef struct {
    LIST(GlyphMask *) by_glyph;
    size_t bytes;
} GlyphMasks;

// Paints a glyph in a cell that is given in pixels, or adds it to the stencil. Gives false when
// memory runs out.
bool glyph_masks_paint(GlyphMasks *masks, Stencil *stencil, Canvas *canvas, const Glyph *glyph,
                       Box cell, uint32_t value);
void glyph_masks_free(GlyphMasks *masks);

#endif
