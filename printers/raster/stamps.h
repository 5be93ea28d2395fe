// Painting through a mask.
#ifndef HARDCOPY_STAMPS_H
#define HARDCOPY_STAMPS_H

#include "printers/raster/canvas.h"

// Coverage from 0 to 255.
typedef struct {
    int left, top; // from the point that it is stamped at
    int width, height;
    size_t stride;
    uint8_t *coverage;
} Mask;

// Both clip to the band, and give the same pixels. The first uses vector instructions where the
// processor has them.
void stamp_mask(Canvas *canvas, const Mask *mask, int x, int y, uint32_t value);
void stamp_mask_portably(Canvas *canvas, const Mask *mask, int x, int y, uint32_t value);

#endif
