// ReGIS, as chapters 1 to 12 of the VT340's graphics manual have it. It draws on terminal->display.
#ifndef HARDCOPY_REGIS_H
#define HARDCOPY_REGIS_H

#include "engine/terminals/shared/terminal.h"
#include "fonts/path.h"

enum {
    REGIS_WIDTH = 800,
    REGIS_HEIGHT = 480,
    REGIS_TALL_HEIGHT = 768, // the y range assumed for a plot that lacks its S(A)
    MACROGRAPHS = 26,
    REGIS_STACK = 16,
    LOADED_SETS = 3,
    LOADED_ROWS = 10
};

typedef enum { WRITE_OVERLAY, WRITE_REPLACE, WRITE_COMPLEMENT, WRITE_ERASE } WritingStyle;

typedef struct {
    WritingStyle style;
    uint8_t foreground, planes;
    uint8_t pattern; // top bit first
    int pattern_multiplier;
    bool negative;
    double multiplier; // of pixel vectors
    bool shades, shades_across;
    double reference;  // the reference line for shading
    uint8_t character; // the shading character, or NUL
} Writing;

// Its lengths are in pixels.
typedef struct {
    int alphabet;
    Point cell, unit, spacing;
    int tilt;
    bool italic;
} RegisText;

typedef LIST(Point) Points;

typedef struct {
    Terminal *terminal;
    bool started;

    // The command being read, with its macrographs expanded.
    Buffer command;
    uint8_t quote; // the quote that opened the current string, or NUL
    int depth;     // of brackets of both kinds
    bool after_at, after_colon;
    int defining; // 1 + the macrograph being defined, or 0
    Buffer macrographs[MACROGRAPHS];
    uint32_t running; // a bit for each macrograph being expanded

    Point corner, scale; // from the screen's addresses to pixels
    Point at;
    Point stack[REGIS_STACK];
    bool returns[REGIS_STACK];
    int stacked;
    Writing lasting, writing; // set by W; and that plus the current command's temporary options
    uint8_t background;
    ColourMap map;
    RegisText text, saved_text;
    uint8_t loaded[LOADED_SETS][96][LOADED_ROWS];
    int loading;

    bool filling;
    Points polygon; // in pixels
    Points curve;   // the points since C(B) or C(S)
    bool in_curve, curve_closes;
    bool has_drawn, is_wanted;
    Drawing scratch;
} Regis;

// Call this at the start of a ReGIS DCS. `afresh` drops any command that the last left unfinished.
void regis_begin(Terminal *terminal, Regis *regis, bool afresh);
// Gives the number of bytes before the one that ends the string.
size_t regis_take(Regis *regis, Bytes input);
void regis_end(Regis *regis);
// At the end of the capture.
void regis_finish(Regis *regis);
void regis_free(Regis *regis);

// regis_commands.c
// Carries out one command: its letter and arguments, with macrographs already expanded.
void regis_run(Regis *regis, Bytes text);
void regis_reset(Regis *regis);

// regis_options.c: each takes what stands between a pair of parentheses.
void regis_set_writing(Regis *regis, Writing *writing, Bytes options);
void regis_control_screen(Regis *regis, Bytes options);
// Takes the parentheses after a W among another command's options.
void regis_take_temporary_writing(Regis *regis, Bytes *options);
// Resolves [x,y]. A coordinate with a sign is relative to `from`, and a missing one is `from`'s.
Point regis_position(Bytes coordinates, Point from);
// The step of a pixel vector, with y downward.
Point regis_direction(int digit);

// regis_text.c
void regis_reset_text(RegisText *text);
void regis_text_command(Regis *regis, Bytes arguments);
void regis_load_command(Regis *regis, Bytes arguments);
// The 8 by 8 dots that the character shades with, top bit leftmost.
void regis_shading_tile(const Regis *regis, uint8_t character, uint8_t rows[8]);

// regis_paint.c: coordinates are in pixels, and drawing follows regis->writing.
static inline Point regis_pixel(const Regis *regis, Point address) {
    return (Point){(address.x - regis->corner.x) * regis->scale.x,
                   (address.y - regis->corner.y) * regis->scale.y};
}

// Makes the page longer for an address below the screen, until it is square.
void regis_reach(Regis *regis, Point pixel);
void regis_line(Regis *regis, Point from, Point to);
void regis_fill(Regis *regis, const Point *vertices, size_t count);
// `foot` is the left end of its baseline.
void regis_letter(Regis *regis, Point foot, Letter letter);
void regis_erase(Regis *regis);
void regis_scroll(Regis *regis, Point by);

#endif
