#include "printers/raster/canvas.h"

#include <string.h>

#include "engine/base/numbers.h"

static uint32_t opaque_or_none(Rgb rgb) {
    return rgb == RGB_NONE ? 0 : 0xFF000000 | rgb;
}

uint32_t canvas_value(const Canvas *canvas, Paint paint) {
    if (!canvas->coloured)
        return paint;
    if (paint >= PAINT_RGB)
        return opaque_or_none(paint - PAINT_RGB);
    return blend_argb(opaque_or_none(canvas->theme->background), opaque_or_none(canvas->theme->ink),
                      paint);
}

void canvas_clear(Canvas *canvas) {
    canvas_fill(canvas, 0, canvas->top, canvas->width, canvas->bottom,
                canvas_value(canvas, PAINT_BACKGROUND));
}

void canvas_fill(Canvas *canvas, int left, int top, int right, int bottom, uint32_t value) {
    left = max_int(left, 0);
    right = min_int(right, canvas->width);
    bottom = min_int(bottom, canvas->bottom);
    for (int y = max_int(top, canvas->top); y < bottom && left < right; y++) {
        if (!canvas->coloured) {
            memset(canvas_row(canvas, y) + left, (int)value, (size_t)(right - left));
            continue;
        }
        uint32_t *row = (uint32_t *)(void *)canvas_row(canvas, y);
        for (int x = left; x < right; x++)
            row[x] = value;
    }
}

static void stamp_ink(uint8_t *restrict row, const uint8_t *restrict coverage, int count) {
    int x = 0;
    // A fixed count lets the compiler do the eight at once.
    for (; x + 8 <= count; x += 8)
        for (int i = 0; i < 8; i++)
            row[x + i] = row[x + i] > coverage[x + i] ? row[x + i] : coverage[x + i];
    for (; x < count; x++)
        row[x] = row[x] > coverage[x] ? row[x] : coverage[x];
}

static void stamp_share(uint8_t *row, const uint8_t *coverage, int count, uint32_t share) {
    for (int x = 0; x < count; x++)
        row[x] = (uint8_t)((share * coverage[x] + row[x] * (255U - coverage[x]) + 127) / 255);
}

// In sixteen levels, so that text in a few colours fits a palette.
static void stamp_colour(uint32_t *restrict row, const uint8_t *restrict coverage, int count,
                         uint32_t value) {
    for (int x = 0; x < count; x++)
        row[x] = blend_argb(row[x], value, (coverage[x] >> 4) * 17U);
}

void canvas_stamp(Canvas *canvas, const Mask *mask, int x, int y, uint32_t value) {
    x += mask->left;
    y += mask->top;
    const int left = max_int(x, 0);
    const int count = min_int(x + mask->width, canvas->width) - left;
    const int bottom = min_int(y + mask->height, canvas->bottom);
    for (int row = max_int(y, canvas->top); row < bottom && count > 0; row++) {
        const uint8_t *coverage = mask->coverage + (size_t)(row - y) * mask->stride + (left - x);
        if (canvas->coloured)
            stamp_colour((uint32_t *)(void *)canvas_row(canvas, row) + left, coverage, count,
                         value);
        else if (value == PAINT_INK)
            stamp_ink(canvas_row(canvas, row) + left, coverage, count);
        else
            stamp_share(canvas_row(canvas, row) + left, coverage, count, value);
    }
}

uint32_t share_as_argb(const Theme *theme, Paint share) {
    const uint32_t alpha = (theme->ink == RGB_NONE ? 0 : share) +
                           (theme->background == RGB_NONE ? 0 : PAINT_INK - share);
    return alpha << 24 | paint_rgb(theme, theme->background == RGB_NONE ? PAINT_INK : share);
}
