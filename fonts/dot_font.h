// The dot fonts. Their art is in dots-*.txt, which the build compiles into tables.
#ifndef HARDCOPY_DOT_FONT_H
#define HARDCOPY_DOT_FONT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_DOT_ROWS = 12 };

typedef struct {
    uint32_t code;
    uint8_t rows[8]; // the top bit is the leftmost dot
    bool joins;      // the glyph reaches across the cell to meet its neighbours
} DotGlyph;

typedef struct {
    const DotGlyph *glyphs; // sorted by code
    size_t count;
} DotFont;

// A font as one terminal sets it in its character cell.
typedef struct {
    const DotFont *font;
    int width, height; // of the cell
    int left, top;     // of the glyph in the cell
    bool arrows;       // ^ and _ are drawn as in the ASCII of 1963
} DotFace;

// A whole cell; bit 15 is the leftmost dot.
typedef struct {
    uint16_t rows[MOST_DOT_ROWS];
    bool joins;
} DotCell;

extern const DotFont dots_5x6, dots_5x7, dots_5x8, dots_7x7, dots_markers;

// Gives false, and an empty cell, when the font lacks the character.
bool dot_face_cell(const DotFace *face, uint32_t code, DotCell *cell);

static inline bool dot_cell_lit(const DotCell *cell, int x, int y) {
    return x >= 0 && x < 16 && y >= 0 && y < MOST_DOT_ROWS && (cell->rows[y] & (0x8000U >> x));
}

#endif
