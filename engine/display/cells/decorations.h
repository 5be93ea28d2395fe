// What few cells have, and a Style has no room for: links, and the kinds of lines over and under.
#ifndef HARDCOPY_DECORATIONS_H
#define HARDCOPY_DECORATIONS_H

#include <stdbool.h>

#include "engine/display/cells/style.h"

// In the order of SGR 4:1 to 4:5.
typedef enum {
    UNDERLINE_SINGLE,
    UNDERLINE_DOUBLE,
    UNDERLINE_CURLY,
    UNDERLINE_DOTTED,
    UNDERLINE_DASHED
} Underline;

// Zero is none.
typedef struct {
    Colour foreground, underline_colour;
    Underline underline;
    bool overline;
    const char *link; // or NULL
} Decoration;

typedef struct DecorationSlot DecorationSlot;

// Only the latest are kept, many more than fit a screen. Zero is an empty table.
typedef struct {
    DecorationSlot *slots;
    uint32_t count;
    uint32_t recent[64]; // by digest
} Decorations;

// Makes *style stand for itself with the decoration. Gives false when memory runs out.
bool decorate(Decorations *decorations, Style *style, Decoration decoration);
// The result has the real foreground colour, whether or not the style is decorated. The link lasts
// until the next call of decorate().
Decoration decoration_of(const Decorations *decorations, Style style);
void decorations_free(Decorations *decorations);

#endif
