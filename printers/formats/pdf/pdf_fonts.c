#include "printers/formats/pdf/pdf_fonts.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/base/ascii.h"
#include "engine/base/unicode.h"
#include "printers/formats/pdf/pdf_syntax.h"

// How far any glyph may reach out of its cell.
enum { REACH = 400 };

static PdfFont *font_for(PdfFonts *fonts, const Glyph *glyph) {
    const bool ascii = is_printable(glyph->code);
    for (size_t i = fonts->fonts.count; i-- > 0;) {
        PdfFont *font = &fonts->fonts.items[i];
        if (font->for_ascii == ascii &&
            (ascii ? same_face(&font->face, &glyph->face) : font->used < GLYPHS_IN_FONT))
            return font;
    }
    // Readers estimate a Type 3 font's size from its glyph "m", and take code 32 for a space. An
    // empty glyph named "m" at code 32 serves both.
    static const Glyph yardstick = {.code = 'm', .cells = 1};
    return LIST_PUSH(fonts->fonts, (PdfFont){.glyphs[' '] = ascii ? NULL : &yardstick,
                                             .face = glyph->face,
                                             .for_ascii = ascii,
                                             .used = '!'})
               ? &fonts->fonts.items[fonts->fonts.count - 1]
               : NULL;
}

long pdf_fonts_place(PdfFonts *fonts, const Glyph *glyph) {
    while (fonts->places.count <= glyph->id)
        if (!LIST_PUSH(fonts->places, -1))
            return -1;
    long *place = &fonts->places.items[glyph->id];
    PdfFont *font = *place < 0 ? font_for(fonts, glyph) : NULL;
    if (font) {
        const unsigned code = font->for_ascii ? glyph->code : font->used++;
        font->glyphs[code] = glyph;
        *place = (font - fonts->fonts.items) * GLYPHS_IN_FONT + (long)code;
    }
    return *place;
}

static void put_point(Buffer *out, Point point) {
    put_number(out, round(point.x));
    put_number(out, round(CELL_BASELINE - point.y));
}

void pdf_put_outline(Buffer *out, const Outline *outline) {
    static const char *const operators[] = {
        [PATH_MOVE] = "m\n", [PATH_LINE] = "l\n", [PATH_CURVE] = "c\n", [PATH_CLOSE] = "h\n"};
    for (size_t i = 0; i < outline->count; i++) {
        const PathStep *step = &outline->items[i];
        for (size_t j = 0; step->verb == PATH_CURVE && j < 2; j++)
            put_point(out, step->controls[j]);
        if (step->verb != PATH_CLOSE)
            put_point(out, step->to);
        buffer_add_text(out, operators[step->verb]);
    }
}

static void put_glyph(Buffer *out, const Glyph *glyph) {
    const Box ink = glyph_bounds(glyph);
    const double spare = 1 + (glyph->kind == GLYPH_STROKED ? glyph->pen / 2 : 0);
    PUT(out, "d1", glyph->cells * CELL_WIDTH, 0, floor(ink.x - spare),
        floor(CELL_BASELINE - ink.y - ink.height - spare), ceil(ink.x + ink.width + spare),
        ceil(CELL_BASELINE - ink.y + spare));
    if (glyph->outline.count == 0 || glyph->joins)
        return;
    if (glyph->kind == GLYPH_STROKED)
        PUT(out, "w 1 J 1 j [] 0 d", glyph->pen);
    pdf_put_outline(out, &glyph->outline);
    buffer_add_text(out, glyph->kind == GLYPH_STROKED ? "S\n" : "f\n");
}

static void put_unicode_map(Buffer *out, const PdfFont *font) {
    Buffer utf16 = {0};
    buffer_add_text(out,
                    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
                    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n"
                    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
                    "1 begincodespacerange <00> <FF> endcodespacerange\n");
    for (unsigned code = 0; code < GLYPHS_IN_FONT; code++) {
        if (!font->glyphs[code])
            continue;
        utf16.size = 0;
        glyph_add_text(font->glyphs[code], &utf16, utf16be_add);
        buffer_printf(out, "1 beginbfchar <%02X> <", code);
        for (size_t i = 0; i < utf16.size; i++)
            buffer_printf(out, "%02X", utf16.data[i]);
        buffer_add_text(out, "> endbfchar\n");
    }
    out->failed |= utf16.failed;
    buffer_free(&utf16);
    buffer_add_text(out, "endcmap CMapName currentdict /CMap defineresource pop end end\n");
}

static void add_glyphs(PdfFile *pdf, PdfObject *dictionary, const PdfFont *font, Buffer *scratch) {
    PdfObject *procedures = pdf_dictionary(pdf);
    PdfObject *differences = pdf_array(pdf);
    PdfObject *widths = pdf_array(pdf);
    int first = 0;
    int last = GLYPHS_IN_FONT - 1;
    while (!font->glyphs[first])
        first++;
    while (!font->glyphs[last])
        last--;
    for (int code = first; code <= last; code++) {
        const Glyph *glyph = font->glyphs[code];
        pdf_push(pdf, widths, pdf_integer(pdf, glyph ? glyph->cells * CELL_WIDTH : 0));
        if (!glyph)
            continue;

        char name[16];
        if (is_between(glyph->code | 0x20, 'a', 'z'))
            (void)snprintf(name, sizeof name, "%c", (int)glyph->code);
        else
            (void)snprintf(name, sizeof name, font->for_ascii ? "uni%04X" : "g%d", code);
        scratch->size = 0;
        put_glyph(scratch, glyph);
        pdf_set(pdf, procedures, name, pdf_stream(pdf, buffer_bytes(scratch), true));
        pdf_push(pdf, differences, pdf_integer(pdf, code));
        pdf_push(pdf, differences, pdf_name(pdf, name));
    }
    PdfObject *encoding = pdf_dictionary(pdf);
    pdf_set(pdf, encoding, "Type", pdf_name(pdf, "Encoding"));
    pdf_set(pdf, encoding, "Differences", differences);
    pdf_set(pdf, dictionary, "Encoding", encoding);
    pdf_set(pdf, dictionary, "CharProcs", procedures);
    pdf_set(pdf, dictionary, "FirstChar", pdf_integer(pdf, first));
    pdf_set(pdf, dictionary, "LastChar", pdf_integer(pdf, last));
    pdf_set(pdf, dictionary, "Widths", widths);
}

void pdf_fonts_embed(const PdfFonts *fonts, PdfFile *pdf, PdfObject *dictionary) {
    static const double bounds[] = {-REACH, CELL_BASELINE - CELL_HEIGHT - REACH,
                                    2 * CELL_WIDTH + REACH, CELL_BASELINE + REACH};
    static const double matrix[] = {1.0 / CELL_HEIGHT, 0, 0, 1.0 / CELL_HEIGHT, 0, 0};
    Buffer scratch = {0};
    for (size_t i = 0; i < fonts->fonts.count; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "F%zu", i);
        PdfObject *font = pdf_shared_dictionary(pdf);
        pdf_set(pdf, font, "Type", pdf_name(pdf, "Font"));
        pdf_set(pdf, font, "Subtype", pdf_name(pdf, "Type3"));
        pdf_set(pdf, font, "Name", pdf_name(pdf, name));
        pdf_set(pdf, font, "FontBBox", pdf_numbers(pdf, bounds, 4));
        pdf_set(pdf, font, "FontMatrix", pdf_numbers(pdf, matrix, 6));
        pdf_set(pdf, font, "Resources", pdf_dictionary(pdf));
        add_glyphs(pdf, font, &fonts->fonts.items[i], &scratch);
        scratch.size = 0;
        put_unicode_map(&scratch, &fonts->fonts.items[i]);
        pdf_set(pdf, font, "ToUnicode", pdf_stream(pdf, buffer_bytes(&scratch), true));
        pdf_set(pdf, dictionary, name, font);
    }
    pdf->failed |= scratch.failed;
    buffer_free(&scratch);
}

void pdf_fonts_free(PdfFonts *fonts) {
    free(fonts->fonts.items);
    free(fonts->places.items);
    *fonts = (PdfFonts){0};
}
