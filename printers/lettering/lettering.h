// The shape of each character in each face, from whichever font has it.
#ifndef HARDCOPY_LETTERING_H
#define HARDCOPY_LETTERING_H

#include "engine/base/report.h"
#include "printers/lettering/outline.h"
#include "printers/sheet.h"

typedef enum {
    GLYPH_DOTS,    // `dots` holds it too, so that a raster can keep the dots crisp
    GLYPH_BLOCKS,  // box drawing and block elements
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
    bool joins; // its outline is rectangles, of STEPS_IN_RECTANGLE each, that meet its neighbours'
    bool missing; // no font has it, so it is an empty box
} Glyph;

enum { STEPS_IN_RECTANGLE = 5 };

// One of the rectangles of a glyph that joins.
static inline Box glyph_rectangle(const Glyph *glyph, size_t index) {
    const PathStep *steps = &glyph->outline.items[index * STEPS_IN_RECTANGLE];
    return (Box){steps[0].to.x, steps[0].to.y, steps[2].to.x - steps[0].to.x,
                 steps[2].to.y - steps[0].to.y};
}

// A box that holds the outline, less the width of any pen.
Box glyph_bounds(const Glyph *glyph);

typedef struct Lettering Lettering;

// `font` is the value of --font, or NULL. Gives NULL when memory runs out.
Lettering *lettering_open(const char *font);
void lettering_close(Lettering *lettering);
// False if --font names a font that is not there.
bool lettering_has_font(Lettering *lettering);

// The face to use for a terminal's own: dots, or strokes where `dots` is NULL.
Face lettering_face(Lettering *lettering, const DotFace *dots, bool prefers_system);

// The glyph lasts as long as the lettering. Gives NULL after recording a lack of memory.
const Glyph *lettering_glyph(Lettering *lettering, const Face *face, uint32_t code, Report *report);

#endif
