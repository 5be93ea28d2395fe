// Box drawing and block elements, made by rule so that they join in any cell.
#ifndef HARDCOPY_BLOCK_GLYPHS_H
#define HARDCOPY_BLOCK_GLYPHS_H

#include <stddef.h>
#include <stdint.h>

enum { MOST_BLOCKS = 32, HALF_PEN = 36 };

// A rectangle in the cell of path.h.
typedef struct {
    int left, top, right, bottom;
} Block;

// Gives the number of rectangles; 0 for a character that is not drawn by rule.
size_t block_glyph(uint32_t code, Block blocks[MOST_BLOCKS]);

#endif
