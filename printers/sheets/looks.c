#include "printers/sheets/looks.h"

#include <string.h>

#include "engine/base/ascii.h"

enum { DIM_SHARE = 153, PANEL_SHARE = 51, BACKGROUND_INTENSITY = 170, LIGHT_INK = 0xE5E5E5 };

static const double least_contrast_of_pair = 3;

// Takes the default text and background colours that the capture has set. If it sets only one of
// them, the text colour is chosen so that it can be read.
static void take_own_pair(Theme *theme, const OwnColours *own) {
    const Colour ink = own->of[OWN_INK];
    const Colour background = own->of[OWN_BACKGROUND];
    if (background != COLOUR_DEFAULT) {
        theme->background = background - COLOUR_RGB;
        theme->ink = rgb_is_dark(theme->background) ? LIGHT_INK : 0;
    }
    if (ink != COLOUR_DEFAULT)
        theme->ink = background != COLOUR_DEFAULT
                         ? ink - COLOUR_RGB
                         : paint_rgb(theme, paint_legible(theme, PAINT_RGB + (ink - COLOUR_RGB),
                                                          PAINT_BACKGROUND));
}

static void take_own_colours(Looks *looks, const PrintOptions *options, const OwnColours *own) {
    Theme *theme = &looks->theme;
    if (!options->theme_is_chosen) {
        take_own_pair(theme, own);
        memcpy(looks->own, own->of, sizeof looks->own);
        for (int i = 0; i < BASIC_COLOURS && !options->palette_is_chosen; i++)
            if (own->of[i] != COLOUR_DEFAULT)
                theme->palette[i] = own->of[i] - COLOUR_RGB;
        looks->is_art = own->is_art;
    }
    if (own->reversed && theme->ink != RGB_NONE) {
        const Rgb background = theme_backdrop(theme);
        theme->background = theme->ink;
        theme->ink = background;
    }
    looks->changes = own->changes;
}

void looks_update(Looks *looks, const PrintOptions *options, const Display *display) {
    const Wiring *wiring = display ? display->wiring : NULL;
    const bool two_intensities = display && display->device->two_intensities;
    if (looks->is_current && wiring == looks->wiring && two_intensities == looks->two_intensities &&
        (!wiring || wiring->colours.changes == looks->changes))
        return;
    looks->theme = options->theme;
    looks->wiring = wiring;
    looks->two_intensities = two_intensities;
    looks->is_art = false;
    looks->is_current = true;
    looks->serial++;
    memset(looks->own, 0, sizeof looks->own);
    memset(looks->known, 0, sizeof looks->known);
    if (wiring)
        take_own_colours(looks, options, &wiring->colours);
    looks->is_art |= display && display->device->shows_art;
    // The old terminals draw art with letters, so their pairs of colours are left alone.
    looks->mends_pairs = wiring && wiring->is_for_reading && !wiring->colours.is_art;
}

void looks_borrow(Looks *looks, Theme theme) {
    looks->theme = theme;
    looks->is_current = false;
    memset(looks->known, 0, sizeof looks->known);
}

void looks_forget(Looks *looks) {
    looks->is_current = false;
}

static Paint resolved(const Looks *looks, Colour colour, Paint usual) {
    if (is_between(colour, COLOUR_INDEXED + BASIC_COLOURS, COLOUR_INDEXED + INDEXED_COLOURS - 1) &&
        looks->own[colour - COLOUR_INDEXED] != COLOUR_DEFAULT)
        colour = looks->own[colour - COLOUR_INDEXED];
    return paint_of(&looks->theme, colour, usual);
}

// Makes text legible. A pair of colours that the host chose is changed only if its contrast is too
// low, and never if the two are equal, which hides text on purpose.
static Paint mended(const Looks *looks, Paint front, Paint back) {
    const bool is_pair = front >= PAINT_RGB && back >= PAINT_RGB;
    if (looks->is_art ||
        (is_pair && (!looks->mends_pairs || front == back ||
                     paint_contrast(&looks->theme, front, back) >= least_contrast_of_pair)))
        return front;
    return paint_legible(&looks->theme, front, back);
}

static Decoration decoration_in(const Looks *looks, Style style) {
    static const Decorations none = {0};
    return decoration_of(looks->wiring ? &looks->wiring->decorations : &none, style);
}

static Look work_out(const Looks *looks, Style style) {
    const Theme *theme = &looks->theme;
    const Decoration decoration = decoration_in(looks, style);
    Paint foreground = resolved(looks, decoration.foreground, PAINT_INK);
    Paint background = resolved(looks, style_colour(style, BACKGROUND_SHIFT), PAINT_BACKGROUND);
    // A background of full ink is black on paper. In a dark theme it would glare in the phosphor's
    // colour and drown other colours, so it becomes a dim panel.
    if (background == PAINT_INK && theme_is_dark(theme)) {
        background = PANEL_SHARE;
        foreground = foreground == PAINT_BACKGROUND ? PAINT_INK : foreground;
    }
    Look look = {.block = style & STYLE_REVERSE ? background : foreground,
                 .back = style & STYLE_REVERSE ? foreground : background,
                 .bold = style & STYLE_BOLD,
                 .italic = style & STYLE_ITALIC,
                 .concealed = style & STYLE_CONCEALED,
                 .struck = style & STYLE_STRUCK,
                 .underlined = style & STYLE_UNDERLINE,
                 .underline = decoration.underline,
                 .overline = decoration.overline,
                 .is_link = decoration.link != NULL};
    look.front = mended(looks, look.block, look.back);
    if (style & STYLE_DIM) {
        look.front = paint_mixed(theme, look.front, look.back, DIM_SHARE);
        look.block = paint_mixed(theme, look.block, look.back, DIM_SHARE);
    }
    if (looks->two_intensities && theme_is_dark(theme))
        look.block = look.front = style & STYLE_FOREGROUND ? PAINT_INK : BACKGROUND_INTENSITY;
    else if (looks->two_intensities)
        look.bold = style & STYLE_FOREGROUND;
    look.underline_paint = resolved(looks, decoration.underline_colour, look.front);
    return look;
}

const Look *look_of(Looks *looks, Style style) {
    const size_t slot = (size_t)((style * 0x9E3779B97F4A7C15U) >> 56) % REMEMBERED_LOOKS;
    if (!looks->known[slot] || looks->styles[slot] != style) {
        looks->looks[slot] = work_out(looks, style);
        looks->styles[slot] = style;
        looks->known[slot] = true;
    }
    return &looks->looks[slot];
}

const char *link_of(const Looks *looks, Style style) {
    return decoration_in(looks, style).link;
}

bool is_block_graphic(uint32_t code) {
    return is_between(code, U'▀', U'▟') || is_between(code, 0x1FB00, 0x1FB3B) ||
           is_between(code, 0xE0B0, 0xE0BF);
}

unsigned tint_of(uint32_t code) {
    if (is_between(code, U'░', U'▓'))
        return (code - U'░' + 1) * 64;
    return code == U'█' ? PAINT_INK : 0;
}
