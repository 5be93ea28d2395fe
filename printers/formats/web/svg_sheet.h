// A sheet as an <svg> element, for a file of its own or for a web page.
#ifndef HARDCOPY_SVG_SHEET_H
#define HARDCOPY_SVG_SHEET_H

#include "printers/formats/format.h"

// The glyphs that a document has defined, numbered in the order of their first use. Zero is none.
typedef struct {
    LIST(size_t) numbers; // by Glyph.id; 0 if it has not been used
    size_t count;
} SvgGlyphs;

// Gives the glyph's number, and sets *is_new if it is yet to be defined. 0 without memory.
size_t svg_glyph_number(SvgGlyphs *glyphs, const Glyph *glyph, bool *is_new);
// The element that draws the glyph in its cell's units, in the `fill` and `color` in force.
void svg_define_glyph(Buffer *out, const Glyph *glyph, size_t number);

// These add to writer->pending. The first opens the element, and the last closes it.
void svg_begin(Writer *writer, const Page *pixels, const Theme *theme);
void svg_add_sheet(Writer *writer, SvgGlyphs *glyphs, const Sheet *sheet);
void svg_end(Writer *writer);

// svg_text.c
void svg_add_runs(Writer *writer, SvgGlyphs *glyphs, const Sheet *sheet);

// Adds a space, the name, and the value in quotes.
void svg_add_number(Buffer *out, const char *name, double value);
void svg_add_paint(Buffer *out, const char *name, const Theme *theme, Paint paint);
void svg_add_box(Buffer *out, Box box);

#endif
