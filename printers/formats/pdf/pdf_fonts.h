// The glyphs that a PDF uses, embedded as Type 3 fonts that map back to Unicode. A glyph that
// joins its neighbours is empty here, as the page draws it.
#ifndef HARDCOPY_PDF_FONTS_H
#define HARDCOPY_PDF_FONTS_H

#include "printers/formats/pdf/pdf_objects.h"
#include "printers/lettering/lettering.h"

enum { GLYPHS_IN_FONT = 256 };

typedef struct {
    const Glyph *glyphs[GLYPHS_IN_FONT]; // by code
    Face face;
    bool for_ascii; // each character has its own code; other fonts fill up in order
    unsigned used;
} PdfFont;

// Zero has no fonts.
typedef struct {
    LIST(PdfFont) fonts;
    LIST(long) places; // by Glyph.id: font * GLYPHS_IN_FONT + code, or -1
} PdfFonts;

// Where the glyph is, as in `places`; -1 when memory runs out. Font N is named /FN.
long pdf_fonts_place(PdfFonts *fonts, const Glyph *glyph);
// In the units of the cell, with y upward from its baseline.
void pdf_put_outline(Buffer *out, const Outline *outline);
// Adds every font to the dictionary of a page's resources.
void pdf_fonts_embed(const PdfFonts *fonts, PdfFile *pdf, PdfObject *dictionary);
void pdf_fonts_free(PdfFonts *fonts);

#endif
