// Chooses the background of a sixel picture's undrawn pixels: colour 0, or the paper.
#include "engine/terminals/dec_graphics/sixel.h"

enum {
    THIN = 2,            // a mark with blank pixels this far to both sides is a line or a letter
    EDGE_FOR_HIDDEN = 16 // one line of a plot has about 1/16 of its edge pixels
};

static const double least_contrast = 2, least_for_black = 4.5;

static uint16_t pen_at(const Sixel *sixel, int x, int y) {
    return x < 0 || y < 0 || x >= sixel->width || y >= sixel->height
               ? 0
               : sixel->dots[(size_t)y * (size_t)sixel->stride + (size_t)x];
}

static bool is_thin(const Sixel *sixel, int x, int y) {
    const int rows = THIN * sixel->aspect;
    return (pen_at(sixel, x - THIN, y) == 0 && pen_at(sixel, x + THIN, y) == 0) ||
           (pen_at(sixel, x, y - rows) == 0 && pen_at(sixel, x, y + rows) == 0);
}

// Art leaves pixels undrawn and expects colour 0 there. A plot made for paper draws its lines in
// colour 0 or in black, so that background would hide them.
bool sixel_suits_ground(const Sixel *sixel, Rgb ground) {
    bool is_lost[SIXEL_PENS] = {false};
    for (int i = 0; i < SIXEL_REGISTERS; i++)
        is_lost[1 + i] = rgb_contrast(sixel->colours[i], ground) <
                         (sixel->colours[i] == 0 ? least_for_black : least_contrast);
    size_t edge = 0;
    size_t hidden = 0;
    for (int y = 0; y < sixel->height; y++)
        for (int x = 0; x < sixel->width; x++) {
            const uint16_t pen = pen_at(sixel, x, y);
            if (pen == 1 && rgb_contrast(ground, 0) >= least_contrast)
                return false;
            if (pen == 0 || (pen_at(sixel, x + 1, y) != 0 && pen_at(sixel, x, y + 1) != 0))
                continue;
            edge++;
            hidden += is_lost[pen] && is_thin(sixel, x, y) ? 1 : 0;
        }
    return hidden * EDGE_FOR_HIDDEN <= edge;
}
