// Rounded corners, diagonals and Powerline's symbols, made by rule so that they meet their
// neighbours.
#ifndef HARDCOPY_SHAPE_GLYPHS_H
#define HARDCOPY_SHAPE_GLYPHS_H

#include <stdint.h>

#include "fonts/path.h"

// No character has this code.
enum { CURLY_UNDERLINE = 0x1FFFFF, MOST_SHAPE_STEPS = 32 };

typedef enum {
    SHAPE_NONE,
    SHAPE_FILLED, // out to the cell's edges
    SHAPE_CORNER, // the same, with the stems of box drawing
    SHAPE_STROKED,
} ShapeKind;

typedef struct {
    ShapeKind kind;
    size_t count;
    PathStep steps[MOST_SHAPE_STEPS];
} Shape;

Shape shape_glyph(uint32_t code);

#endif
