#include "printers/theme.h"

#include <string.h>

#include "engine/base/numbers.h"

static const Rgb xterm_palette[BASIC_COLOURS] = {
    0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD, 0x00CDCD, 0xE5E5E5,
    0x7F7F7F, 0xFF0000, 0x00FF00, 0xFFFF00, 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
static const Rgb soft_palette[BASIC_COLOURS] = {
    0x101216, 0xEE6A70, 0x7CC578, 0xE2BE62, 0x5C9BF0, 0xC486DE, 0x55BFCB, 0xC8CDD4,
    0x848C98, 0xFF8F93, 0x9CE097, 0xF4D98B, 0x8CBAFF, 0xDCA8F0, 0x84DAE4, 0xFFFFFF};

static const struct {
    const char *name;
    Rgb ink, background;
    const Rgb *palette;
} themes[] = {
    {"paper", 0x000000, 0xFFFFFF, xterm_palette}, {"dark", 0xDADEE4, 0x1A1C21, soft_palette},
    {"green", 0x4CFF7A, 0x04120A, xterm_palette}, {"amber", 0xFFB52E, 0x140C02, xterm_palette},
    {"white", 0xF2F5F8, 0x0A0B0D, xterm_palette},
};

const char *theme_name(unsigned index) {
    return index < COUNT_OF(themes) ? themes[index].name : NULL;
}

Theme theme_at(unsigned index) {
    Theme theme = {.ink = themes[index].ink, .background = themes[index].background};
    memcpy(theme.palette, themes[index].palette, sizeof theme.palette);
    return theme;
}

Rgb theme_backdrop(const Theme *theme) {
    if (theme->background != RGB_NONE)
        return theme->background;
    return theme->ink == RGB_NONE || rgb_luminance(theme->ink) < 0.45 ? RGB_WHITE : 0;
}

bool theme_is_dark(const Theme *theme) {
    return rgb_is_dark(theme_backdrop(theme));
}

static Rgb mix(Rgb front, Rgb back, unsigned share) {
    Rgb mixed = 0;
    for (int i = 0; i < 3; i++)
        mixed = mixed << 8 |
                (rgb_channel(front, i) * share + rgb_channel(back, i) * (255 - share) + 127) / 255;
    return mixed;
}

Rgb paint_rgb(const Theme *theme, Paint paint) {
    if (paint >= PAINT_RGB)
        return paint - PAINT_RGB;
    return mix(theme->ink == RGB_NONE ? theme_backdrop(theme) : theme->ink, theme_backdrop(theme),
               paint);
}

bool paint_shows(const Theme *theme, Paint paint) {
    return paint >= PAINT_RGB || theme->ink != RGB_NONE;
}

static Rgb indexed_rgb(const Theme *theme, unsigned index) {
    static const Rgb cube[] = {0, 95, 135, 175, 215, 255};
    if (index < 16)
        return theme->palette[index];
    if (index >= 232)
        return (8 + 10 * (index - 232)) * 0x010101;
    index -= 16;
    return cube[index / 36] << 16 | cube[index / 6 % 6] << 8 | cube[index % 6];
}

Paint paint_of(const Theme *theme, Colour colour, Paint usual) {
    if (colour >= COLOUR_RGB)
        return PAINT_RGB + (colour - COLOUR_RGB);
    if (colour >= COLOUR_INDEXED)
        return PAINT_RGB + indexed_rgb(theme, colour - COLOUR_INDEXED);
    return colour == COLOUR_INK ? PAINT_INK : colour == COLOUR_PAPER ? PAINT_BACKGROUND : usual;
}

static double contrast(Rgb a, Rgb b) {
    const double ratio = (rgb_luminance(a) + 0.05) / (rgb_luminance(b) + 0.05);
    return ratio < 1 ? 1 / ratio : ratio;
}

double paint_contrast(const Theme *theme, Paint a, Paint b) {
    return contrast(paint_rgb(theme, a), paint_rgb(theme, b));
}

Paint paint_legible(const Theme *theme, Paint paint, Paint behind) {
    if (paint < PAINT_RGB && behind < PAINT_RGB)
        return paint;
    const Rgb front = paint_rgb(theme, paint);
    const Rgb back = paint_rgb(theme, behind);
    // WCAG's two least contrasts. Thin light strokes on a dark ground need the greater.
    const double least_contrast = rgb_is_dark(back) ? 4.5 : 3;
    if (contrast(front, back) >= least_contrast)
        return paint;
    const Rgb opposite = rgb_is_dark(back) ? RGB_WHITE : 0;
    // White text on paper, or black on a dark screen, meant "as strong as can be".
    const bool is_grey = front == (front & 255) * 0x010101;
    const bool is_extreme = behind >= PAINT_RGB && (front >= 0xE5E5E5 || front == 0);
    if (paint < PAINT_RGB || (is_grey && (is_extreme || contrast(front, back) < 1.5)))
        return behind == PAINT_BACKGROUND ? PAINT_INK : PAINT_RGB + opposite;
    unsigned share = 255;
    while (share > 15 && contrast(mix(front, opposite, share), back) < least_contrast + 0.5)
        share -= 15;
    return PAINT_RGB + mix(front, opposite, share);
}

Paint paint_mixed(const Theme *theme, Paint paint, Paint behind, unsigned share) {
    if (paint < PAINT_RGB && behind < PAINT_RGB)
        return (paint * share + behind * (255 - share) + 127) / 255;
    return PAINT_RGB + mix(paint_rgb(theme, paint), paint_rgb(theme, behind), share);
}
