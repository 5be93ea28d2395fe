// One web page for all inputs, written as it comes.
#ifndef HARDCOPY_HTML_H
#define HARDCOPY_HTML_H

#include "printers/formats/web/svg_sheet.h"
#include "printers/sheets/looks.h"

enum { REMEMBERED_TAGS = 512, SHORT_TAG = 48, LONGEST_TAG = 255 };

// What opens a span of one style; nothing for plain text.
typedef struct {
    Style style;
    unsigned serial; // of the looks that it was made from
    bool is_plain;   // it is short, and its text shows and is no link
    uint8_t size;
    char text[LONGEST_TAG];
} HtmlTag;

typedef struct {
    bool has_head, in_section, in_block, in_line;
    Theme theme; // of the page
    // The colours of the CSS classes f0 to f15: the palette, made legible on the page's background.
    // The classes k0 to k15 (text) and b0 to b15 (background) have the palette unchanged.
    Rgb legible[BASIC_COLOURS];
    uint64_t sections, lines;
    SvgGlyphs glyphs;
    Sheet strips; // of the picture that the last rows had, in units of cells
    // Of the row in hand: its codes as bytes, and where each span ends.
    Buffer narrowed;
    LIST(int) span_ends;
    HtmlTag tags[REMEMBERED_TAGS];
} Html;

// Lines go in blocks. A `screen` keeps its whole width.
void html_begin_block(Writer *writer, const Theme *theme, const Grid *screen);
// `goes_on` leaves the line open for the next row.
void html_add_row(Writer *writer, Looks *looks, const Row *row, const Clusters *clusters,
                  bool goes_on);
// Writes the picture that the last rows' strips make up, if any, placed back over those rows.
void html_end_picture(Writer *writer);
void html_end_block(Writer *writer);

void html_make_tag(Writer *writer, Looks *looks, Style style, HtmlTag *tag);
void html_add_tint_tag(Writer *writer, Rgb tint);

#endif
