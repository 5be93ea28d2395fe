// DEC's sixel pictures, as chapter 14 of the VT340's graphics manual has them.
#ifndef HARDCOPY_SIXEL_H
#define HARDCOPY_SIXEL_H

#include "engine/terminals/shared/ecma48.h"
#include "engine/terminals/shared/terminal.h"

enum {
    SIXEL_REGISTERS = 1024,
    SIXEL_PENS = SIXEL_REGISTERS + 2, // undrawn, the registers, and the default ink
    STRING_TERMINATOR = 0x9C,
    DEVICE_CONTROL_STRING = 0x90,
    CONTROL_SEQUENCE = 0x9B
};

// A zeroed struct is ready for the first picture. The colours carry over from one to the next.
typedef struct {
    Rgb colours[SIXEL_REGISTERS];
    bool has_colours;
    Rgb screen_colour; // colour 0, ignoring any change that a picture made

    int shape, grid; // the DCS's macro parameter (P1) and horizontal grid size (P3)
    bool transparent;
    int aspect;         // rows of pixels for each bit of a sixel
    double true_aspect; // from the raster attributes (DECGRA), or 0
    int declared_width, declared_height;
    bool sets_colours, sets_first_colour, is_lit;
    bool is_for_screen; // the model may set this before sixel_end()
    bool erases;        // set by sixel_end(): the picture hides all that is under it
    Rgb ground;         // set by sixel_end(): the colour of undrawn pixels, or RGB_NONE
    uint8_t command;    // whose parameters are being read, or NUL
    int parameters[5], parameter_count;
    int x, y;
    uint16_t pen;      // 1 + the register
    int width, height; // of what has been drawn
    uint16_t *dots;    // the pen of each pixel; 0 where nothing is drawn
    int stride, rows;
} Sixel;

// The VT340's colour at power-up for an entry of its map.
Rgb vt340_colour(int entry);

// `introducer` is the DCS up to its final q. With `square`, pixels are square unless raster
// attributes say otherwise.
void sixel_begin(Sixel *sixel, const Sequence *introducer, bool square);
// Gives the number of bytes before the one that ends the string.
size_t sixel_take(Terminal *terminal, Sixel *sixel, Bytes input);
// For a screen; call it before sixel_end(). An opaque picture that declares its size and chooses no
// colour is then drawn light on dark.
void sixel_light_up(Sixel *sixel);
// The picture, or NULL if it is empty. `ink` is for what was drawn before any colour was chosen.
Image *sixel_end(Terminal *terminal, Sixel *sixel, Rgb ink);
void sixel_free(Sixel *sixel);
// Changes the colour map from outside a picture.
void sixel_set_screen_colour(Sixel *sixel, int entry, Rgb colour);
// Whether what has been drawn would be visible on a background of that colour.
bool sixel_suits_ground(const Sixel *sixel, Rgb ground);

// A pixel's printed size, in points. `unit` is the unit of the horizontal grid size (P3).
double sixel_printed_width(const Sixel *sixel, double unit);
double sixel_printed_height(const Sixel *sixel, double unit);
// The size in points of the unit that SSU (Select Size Unit) selects.
double size_unit(int which);

#endif
