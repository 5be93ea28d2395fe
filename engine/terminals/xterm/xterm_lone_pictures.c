// A capture of sixel pictures and no text. A sheet is one picture, or those that were placed on one
// screen, in their own pixels and with nothing around them.
#include <math.h>

#include "engine/terminals/xterm/xterm.h"

static const double points_in_pixel = 0.75;

static Image *sheet_image(const Xterm *xterm) {
    const Drawing *drawing = &xterm->picture.drawing;
    return drawing->insets.count > 0 ? drawing->insets.items[0].image : NULL;
}

static void save_sheet(Xterm *xterm) {
    display_announce_all(&xterm->picture, LOSS_ALL);
    xterm->lone.unsaved_count = 0;
}

static size_t count_covered(const Image *image, Area place, Area of) {
    const Area both = area_within(place, of);
    size_t count = 0;
    for (int y = both.top; y < both.bottom; y++)
        for (int x = both.left; x < both.right; x++)
            count += image_row(image, y - place.top)[x - place.left] != 0 ? 1 : 0;
    return count;
}

// Whether the picture replaces an unprinted one, as an animation's frame does: it covers over half
// of it, or any of it if it erases. Otherwise it is one more layer on the same sheet.
static bool overwrites(Terminal *terminal, const Xterm *xterm, const Image *image, Area place) {
    const LonePictures *lone = &xterm->lone;
    charge_dots(&terminal->wiring.meter, lone->unsaved_count * image_size(image) / 4);
    for (size_t i = 0; i < lone->unsaved_count; i++) {
        const size_t covered = count_covered(image, place, lone->unsaved[i].area);
        if (covered > (xterm->sixel.erases ? 0 : lone->unsaved[i].drawn / 2))
            return true;
    }
    return false;
}

// Gives where the picture goes. Starts a new sheet unless it shares a screen with the last picture.
static Area place_picture(Xterm *xterm, const Image *image, bool *is_band) {
    LonePictures *lone = &xterm->lone;
    const Display *text = xterm->text;
    const bool is_addressed = xterm->sixel_stays || (xterm->addressed && xterm->jumped);
    // Some programs send a picture as several transparent ones, each with a part of it.
    *is_band =
        !is_addressed && xterm->sixel.transparent && text->y == lone->y && text->x == lone->x;
    lone->rows_moved = is_addressed ? 0 : lone->rows_moved - (*is_band ? lone->rows_last : 0);
    const int left = xterm->sixel_stays ? 0 : text->x * CELL_PIXELS;
    int top = xterm->sixel_stays ? 0 : (text->y + lone->rows_moved) * ROW_PIXELS;
    const bool follows = lone->is_placed && text->y < screen_last_row(text) &&
                         (text->y > lone->y || text->x > lone->x) &&
                         top + image->height <= text->grid.height * ROW_PIXELS;
    if (lone->is_over || !(is_addressed || *is_band || follows)) {
        save_sheet(xterm);
        display_clear_graphics(&xterm->picture);
        *lone = (LonePictures){0};
        top = xterm->sixel_stays ? 0 : text->y * ROW_PIXELS;
    }
    lone->is_placed |= is_addressed;
    lone->x = text->x;
    lone->y = text->y;
    lone->rows_last = (image->height - 1) / ROW_PIXELS;
    lone->rows_moved += lone->rows_last;
    xterm->jumped = false;
    return (Area){left, top, left + image->width, top + image->height};
}

// Gives the sheet's image with the picture on it, or NULL after a failure.
static Image *compose(Terminal *terminal, Xterm *xterm, Image *image, Area place) {
    LonePictures *lone = &xterm->lone;
    const Image *old = sheet_image(xterm);
    const Area was =
        old ? (Area){lone->left, lone->top, lone->left + old->width, lone->top + old->height}
            : place;
    lone->left = min_int(was.left, place.left);
    lone->top = min_int(was.top, place.top);
    if (!old)
        return image_share(image);
    const int width = max_int(was.right, place.right) - lone->left;
    const int height = max_int(was.bottom, place.bottom) - lone->top;
    const uint64_t pixels = (uint64_t)width * (uint64_t)height;
    Wiring *wiring = &terminal->wiring;
    charge_dots(&wiring->meter, pixels);
    if (!limits_allow(wiring->limits, LIMIT_IMAGE, pixels, wiring->report))
        return NULL;
    Image *whole = image_make(width, height);
    if (report_allocated(wiring->report, whole != NULL)) {
        image_overlay(whole, was.left - lone->left, was.top - lone->top, old, 0, old->height);
        image_overlay(whole, place.left - lone->left, place.top - lone->top, image, 0,
                      image->height);
    }
    return whole;
}

static void show_sheet(Xterm *xterm, Image *whole) {
    Drawing *drawing = &xterm->picture.drawing;
    const double pixel = (double)DRAWING_WIDTH / whole->width;
    display_clear_graphics(&xterm->picture);
    display_add_inset(&xterm->picture, (Inset){.image = whole, .across = pixel, .down = pixel});
    drawing->top = DRAWING_WIDTH;
    drawing->height = pixel * whole->height;
    drawing->width_in_pixels = whole->width;
    drawing->width_in_points =
        whole->width *
        (xterm_is_printing_sixel(xterm)
             ? sixel_printed_width(&xterm->sixel, fmax(xterm->size_unit, size_unit(0)))
             : points_in_pixel);
}

void xterm_show_alone(Terminal *terminal, Xterm *xterm, Image *image) {
    LonePictures *lone = &xterm->lone;
    bool is_band = false;
    const Area place = place_picture(xterm, image, &is_band);
    if (!is_band && overwrites(terminal, xterm, image, place))
        save_sheet(xterm);
    if (lone->unsaved_count < MOST_LONE_PICTURES) {
        lone->unsaved[lone->unsaved_count].area = place;
        lone->unsaved[lone->unsaved_count++].drawn = count_covered(image, place, place);
    }
    Image *whole = compose(terminal, xterm, image, place);
    lone->has_ground |= xterm->sixel.ground != RGB_NONE;
    lone->ground = xterm->sixel.ground != RGB_NONE ? xterm->sixel.ground : lone->ground;
    if (whole && lone->has_ground)
        image_underlay(whole, 0xFF000000 | lone->ground);
    if (whole)
        show_sheet(xterm, whole);
    image_release(whole);
}
