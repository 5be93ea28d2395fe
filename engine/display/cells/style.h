// How a character is shown: two colours and some attributes, packed so that runs compare quickly.
#ifndef HARDCOPY_STYLE_H
#define HARDCOPY_STYLE_H

#include <stdint.h>

// COLOUR_DEFAULT, one of the two theme colours, COLOUR_INDEXED + 0 to 255, or COLOUR_RGB +
// 0xRRGGBB.
typedef uint32_t Colour;

enum {
    COLOUR_DEFAULT,
    COLOUR_INK,
    COLOUR_PAPER,
    COLOUR_INDEXED = 0x100,
    COLOUR_MAPPED = 0x200, // in a drawing: and an entry of its ColourMap
    COLOUR_RGB = 0x1000000,
};

enum {
    STYLE_BOLD = 1,
    STYLE_DIM = 2,
    STYLE_ITALIC = 4,
    STYLE_UNDERLINE = 8,
    STYLE_REVERSE = 16,
    STYLE_STRUCK = 32,
    STYLE_CONCEALED = 64,
    STYLE_FOREGROUND = 128, // the brighter of a Hazeltine's two intensities
    STYLE_PROTECTED = 128,  // an xterm's selective erase spares it
};

// Bits 0-7 are attributes, 8-32 the foreground, 33-57 the background, and 58-62 a control code
// that is stored in the cell and shows as a blank. Zero is plain.
typedef uint64_t Style;

// SGR 5 and 6. It shares a bit with the control code, so only a terminal that stores no controls
// may use it, and must clear it before the style goes into a cell.
#define STYLE_BLINKING ((Style)1 << 62)
// With this bit, the foreground's field holds an index into the table of Decorations. That has the
// real foreground, the link and the kind of underline.
#define STYLE_DECORATED ((Style)1 << 63)

enum { FOREGROUND_SHIFT = 8, BACKGROUND_SHIFT = 33, CONTROL_SHIFT = 58, COLOUR_MASK = 0x1FFFFFF };

static inline Colour style_colour(Style style, int shift) {
    return (Colour)(style >> shift) & COLOUR_MASK;
}

static inline Style style_with_colour(Style style, int shift, Colour colour) {
    return (style & ~((Style)COLOUR_MASK << shift)) | (Style)colour << shift;
}

static inline Style style_with_control(Style style, uint8_t control) {
    return style | (Style)control << CONTROL_SHIFT;
}

// The stored control code, or NUL.
static inline uint8_t style_control(Style style) {
    return (uint8_t)(style >> CONTROL_SHIFT & 31);
}

// What an erase leaves of a style: its background colour.
static inline Style style_erased(Style style) {
    return style & (Style)COLOUR_MASK << BACKGROUND_SHIFT;
}

#endif
