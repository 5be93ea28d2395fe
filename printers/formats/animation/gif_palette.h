// A GIF's colours. Frames share one palette while it serves them, and else get their own.
#ifndef HARDCOPY_GIF_PALETTE_H
#define HARDCOPY_GIF_PALETTE_H

#include "printers/formats/animation/reel.h"
#include "printers/formats/palette.h"

enum { CLEAR_ENTRY = 0 };

typedef struct {
    Rgb colours[PALETTE_SIZE];
    int count;
} GifPalette;

// Colours that differ only in their last two bits count as one.
typedef struct {
    Rgb rgb;
    uint32_t count; // in this frame
    bool is_flat;   // an area has it, and not only edges
    bool is_exact;
    uint8_t shared, own; // its entry in each palette; 0 while it has none
} Shade;

// Zero is ready for a first frame.
typedef struct {
    GifPalette shared, own;
    bool uses_own;
    Shade *shades;
    LIST(uint64_t) seen; // this frame's shades: an index, plus count * SHADES for sorting
} GifColours;

// Finds entries for the pixels of reel->box. Gives false when memory runs out.
bool gif_colours_choose(GifColours *colours, const Reel *reel);
// The two steps of gif_colours_choose(): count each row's colours, then settle the palette once.
bool gif_colours_count(GifColours *colours, const uint32_t *pixels, int width);
void gif_colours_settle(GifColours *colours, bool is_still);
void gif_colours_free(GifColours *colours);

static inline uint32_t shade_place(uint32_t pixel) {
    return (pixel >> 6 & 0x3F000) | (pixel >> 4 & 0xFC0) | (pixel >> 2 & 0x3F);
}

static inline uint8_t gif_entry(const GifColours *colours, uint32_t pixel) {
    const Shade *shade = &colours->shades[shade_place(pixel)];
    return pixel >> 31 == 0 ? CLEAR_ENTRY : colours->uses_own ? shade->own : shade->shared;
}

#endif
