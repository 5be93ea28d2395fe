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
    const uint32_t value = canvas_value(canvas, PAINT_BACKGROUND);
    const bool repeats_a_byte = !canvas->coloured || value == (value & 0xFF) * 0x01010101U;
    if (repeats_a_byte)
        memset(canvas->pixels, (int)(value & 0xFF),
               (size_t)(canvas->bottom - canvas->top) * canvas->stride);
    else
        canvas_fill(canvas, 0, canvas->top, canvas->width, canvas->bottom, value);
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

uint32_t share_as_argb(const Theme *theme, Paint share) {
    const uint32_t alpha = (theme->ink == RGB_NONE ? 0 : share) +
                           (theme->background == RGB_NONE ? 0 : PAINT_INK - share);
    return alpha << 24 | paint_rgb(theme, theme->background == RGB_NONE ? PAINT_INK : share);
}
