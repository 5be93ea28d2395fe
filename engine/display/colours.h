// Colours by name and number, and those that a capture sets for itself.
#ifndef HARDCOPY_COLOURS_H
#define HARDCOPY_COLOURS_H

#include <stdbool.h>

#include "engine/display/cells/style.h"

// 0xRRGGBB, or RGB_NONE for nothing at all.
typedef uint32_t Rgb;
enum { RGB_NONE = 0x1000000, RGB_WHITE = 0xFFFFFF };

static inline unsigned rgb_channel(Rgb rgb, int channel) {
    return rgb >> (16 - 8 * channel) & 255;
}

// From 0 to 1.
double rgb_luminance(Rgb rgb);
bool rgb_is_dark(Rgb rgb);

// A name, #rgb, #rrggbb, X11's rgb:r/g/b, or none.
bool parse_rgb(const char *text, Rgb *rgb);
// Up to `most` colours with colons or commas between them. Gives their number; 0 if one is wrong.
int parse_rgb_list(const char *text, Rgb *list, int most);

enum { BASIC_COLOURS = 16, INDEXED_COLOURS = 256, OWN_INK = 256, OWN_BACKGROUND, OWN_COLOURS };

// Zero is a capture that has set none.
typedef struct {
    Colour of[OWN_COLOURS]; // COLOUR_DEFAULT, or COLOUR_RGB + 0xRRGGBB
    bool reversed;          // DECSCNM: the whole screen is in reverse video
    bool is_art;            // its colours are a picture's, and are not to be made legible
    unsigned changes;
} OwnColours;

// What a graphics terminal draws with. Changing an entry changes what has been drawn with it.
typedef struct {
    Rgb of[INDEXED_COLOURS];
    uint8_t background;
    bool is_own; // the picture was made for that background
} ColourMap;

// From 1 to 21, as WCAG defines it.
double rgb_contrast(Rgb a, Rgb b);

// From per cents. In HLS, as DEC and Tektronix have it, hue 0 is blue and 120 red.
Rgb rgb_of_shares(int red, int green, int blue);
Rgb rgb_of_hls(int hue, int lightness, int saturation);

// What ANSI art was drawn in.
void use_vga_colours(OwnColours *colours);

#endif
