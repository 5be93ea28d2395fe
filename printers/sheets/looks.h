// What a cell's style comes to in the theme, or in the colours that its capture has set.
#ifndef HARDCOPY_LOOKS_H
#define HARDCOPY_LOOKS_H

#include "engine/display/display.h"
#include "printers/print_options.h"

typedef struct {
    Paint front; // made legible
    Paint block; // for block graphics, which are pictures and keep their colour
    Paint back, underline_paint;
    bool bold, italic, concealed, struck, overline, underlined, is_link;
    Underline underline;
} Look;

enum { REMEMBERED_LOOKS = 256 };

// Zero until looks_update().
typedef struct {
    Theme theme;
    Colour own[INDEXED_COLOURS]; // past the theme's palette
    bool is_art, mends_pairs, two_intensities;
    const Wiring *wiring;
    unsigned changes;
    bool is_current;
    unsigned serial; // goes up whenever a style may look different
    Style styles[REMEMBERED_LOOKS];
    Look looks[REMEMBERED_LOOKS];
    bool known[REMEMBERED_LOOKS];
} Looks;

// `display` is NULL for a printer's paper, which has the theme alone.
void looks_update(Looks *looks, const PrintOptions *options, const Display *display);
// Uses this theme until the next update.
void looks_borrow(Looks *looks, Theme theme);
// Makes the next looks_update() start afresh, for when another terminal takes over.
void looks_forget(Looks *looks);
// It lasts until the next call.
const Look *look_of(Looks *looks, Style style);
// NULL unless the look `is_link`.
const char *link_of(const Looks *looks, Style style);
// Whether the character is a piece of a picture rather than text.
bool is_block_graphic(uint32_t code);
// The share of 255 in which a shade or the full block covers its cell, or 0 for other characters.
unsigned tint_of(uint32_t code);

#endif
