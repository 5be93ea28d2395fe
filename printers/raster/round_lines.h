// Lines with round ends, which cover each pixel by its distance from them.
#ifndef HARDCOPY_ROUND_LINES_H
#define HARDCOPY_ROUND_LINES_H

#include "printers/raster/canvas.h"

typedef struct {
    float from_x, from_y, to_x, to_y;
    float width;
    int base; // the row that y counts from
    uint32_t value;
} RoundLine;

// Both give the same pixels. The first uses vector instructions where the processor has them.
void cover_round_line(Canvas *canvas, const RoundLine *line);
void cover_round_line_portably(Canvas *canvas, const RoundLine *line);

// Ink takes the stronger of what is there and what comes, so joints are not painted twice.
// `coverage` goes up to 256.
static inline void cover(uint8_t *pixel, bool coloured, uint32_t value, unsigned coverage) {
    if (coloured) {
        uint32_t *word = (uint32_t *)(void *)pixel;
        *word = blend_argb(*word, value, coverage - (coverage >> 8));
    } else {
        const uint8_t ink = (uint8_t)(value * coverage >> 8);
        *pixel = ink > *pixel ? ink : *pixel;
    }
}

#endif
