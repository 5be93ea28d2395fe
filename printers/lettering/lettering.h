// The shape of each character in each face, from whichever font has it.
#ifndef HARDCOPY_LETTERING_H
#define HARDCOPY_LETTERING_H

#include "engine/base/report.h"
#include "printers/lettering/emoji.h"
#include "printers/lettering/outline.h"
#include "printers/sheets/sheet.h"

typedef enum {
    GLYPH_DOTS,    // `dots` holds it too, so that a raster can keep the dots crisp
    GLYPH_BLOCKS,  // box drawing and block elements
    GLYPH_SHAPE,   // the same, but not of rectangles
    GLYPH_CORNER,  // a shape with the stems of box drawing
    GLYPH_PICTURE, // in colours of its own
    GLYPH_STROKED, // with a round pen
    GLYPH_FILLED,
} GlyphKind;

typedef struct {
    size_t id; // counts from 0, for a format's own tables
    uint32_t code;
    Face face;
    int cells;
    GlyphKind kind;
    Outline outline; // in the cell of fonts/path.h
    double pen;
    DotCell dots;
    Image *image;
    const Emoji *sequence; // if the code stands for one
    bool is_usual; // the usual monospaced font has it, and sets it from left to right in one cell
    bool joins;    // its outline meets its neighbours', and is of rectangles unless it is a shape
    bool missing;  // no font has it, so it is an empty box
} Glyph;

// One of the rectangles of a glyph that joins.
static inline Box glyph_rectangle(const Glyph *glyph, size_t index) {
    const PathStep *steps = &glyph->outline.items[index * STEPS_IN_RECTANGLE];
    return (Box){steps[0].to.x, steps[0].to.y, steps[2].to.x - steps[0].to.x,
                 steps[2].to.y - steps[0].to.y};
}

static inline bool glyph_is_shape(const Glyph *glyph) {
    return glyph->kind == GLYPH_SHAPE || glyph->kind == GLYPH_CORNER;
}

// Where a picture goes, given the first of its cells.
Box glyph_picture_box(const Glyph *glyph, Box cell);
// Adds the characters that it stands for, by utf8_add() or utf16be_add().
void glyph_add_text(const Glyph *glyph, Buffer *text, void (*add)(Buffer *, uint32_t));
// A box that holds the outline, less the width of any pen.
Box glyph_bounds(const Glyph *glyph);

typedef struct Lettering Lettering;

// `font` is the value of --font, or NULL. Gives NULL when memory runs out.
Lettering *lettering_open(const char *font);
void lettering_close(Lettering *lettering);
// What is wrong with the font that --font names, as the end of a sentence about it; or NULL.
const char *lettering_problem(Lettering *lettering);

// The face to draw a terminal's text in. Unless --font or `prefers_system` chooses another, it is
// the terminal's own `dots`, or the stroke font where `dots` is NULL.
Face lettering_face(Lettering *lettering, const DotFace *dots, bool prefers_system);

// A code that stands for the emoji, `cells` wide; or 0 if no font draws it as one.
uint32_t lettering_sequence(Lettering *lettering, const Emoji *emoji, int cells, Report *report);

// The glyph lasts as long as the lettering. Gives NULL after recording a lack of memory.
const Glyph *lettering_glyph(Lettering *lettering, const Face *face, uint32_t code, Report *report);

#endif
