#include "printers/raster/thin_lines.h"

#include <math.h>

#include "engine/base/numbers.h"

enum { ONE = 1 << 16, MOST_SIDE = 1 << 14 };

typedef struct {
    Canvas *canvas;
    uint32_t value;
    float width;
} Pen;

typedef struct {
    float x, y; // y is from the top of the band
} Place;

// Ink takes the stronger of what is there and what comes, so joints are not painted twice.
static inline void cover(uint8_t *pixel, bool coloured, uint32_t value, unsigned coverage) {
    if (coloured) {
        uint32_t *word = (uint32_t *)(void *)pixel;
        *word = blend_argb(*word, value, coverage - (coverage >> 8));
    } else {
        const uint8_t ink = (uint8_t)(value * coverage >> 8);
        *pixel = ink > *pixel ? ink : *pixel;
    }
}

void draw_dot(Canvas *canvas, double x, double y, double diameter, uint32_t value) {
    // Smaller than a pixel, a dot gets fainter instead.
    const double radius = fmax(diameter, 1.2) / 2;
    const double strength = 256 * fmin(1, diameter * diameter / (4 * radius * radius));
    const int left = (int)fmax(0, x - radius - 0.5);
    const int right = (int)fmin(canvas->width, x + radius + 1.5);
    const int bottom = (int)fmin(canvas->bottom, y + radius + 1.5);
    for (int row = (int)fmax(canvas->top, y - radius - 0.5); row < bottom; row++)
        for (int column = left; column < right; column++) {
            const double dx = column + 0.5 - x;
            const double dy = row + 0.5 - y;
            const double inside = radius + 0.5 - sqrt(dx * dx + dy * dy);
            if (inside > 0)
                cover(canvas_row(canvas, row) + (size_t)column * (canvas->coloured ? 4 : 1),
                      canvas->coloured, value, (unsigned)(strength * (inside < 1 ? inside : 1)));
        }
}

// A line along its major axis, in 16.16 fixed point.
typedef struct {
    int start, end;  // along the major axis, caps included
    int edge, slope; // across it: the near edge at the first pixel's centre, and its change
    int thickness;
    int major_size, minor_size;
    size_t major_step, minor_step; // in bytes
} Band;

static inline void fill_band(uint8_t *pixels, Band band, bool coloured, uint32_t value) {
    const int first = band.start >> 16;
    const int last = min_int((band.end - 1) >> 16, band.major_size - 1);
    const int limit = band.minor_size * ONE;
    int edge = band.edge;
    for (int along = first; along <= last; along++, edge += band.slope) {
        const int length =
            (min_int(band.end, (along + 1) * ONE) - max_int(band.start, along * ONE)) >> 8;
        const int far = min_int(edge + band.thickness, limit);
        int near = max_int(edge, 0);
        uint8_t *line = pixels + (size_t)along * band.major_step;
        while (near < far) {
            const int next = min_int((near | (ONE - 1)) + 1, far);
            cover(line + (size_t)(near >> 16) * band.minor_step, coloured, value,
                  (unsigned)((next - near) * length) >> 16);
            near = next;
        }
    }
}

static inline void draw_line(const Pen *pen, Place from, Place to) {
    Canvas *canvas = pen->canvas;
    const size_t pixel_size = canvas->coloured ? 4 : 1;
    const int height = canvas->bottom - canvas->top;
    const bool steep = fabsf(to.y - from.y) > fabsf(to.x - from.x);
    const Place a = steep ? (Place){from.y, from.x} : from;
    const Place b = steep ? (Place){to.y, to.x} : to;
    const Place start = a.x < b.x ? a : b;
    const float run = fabsf(b.x - a.x);
    if (run == 0) {
        draw_dot(canvas, from.x, (double)from.y + canvas->top, pen->width, pen->value);
        return;
    }
    const float slope = (b.y - a.y) / (b.x - a.x);
    const float stretch = sqrtf(1 + slope * slope);
    // A square end of this length has the area of the round one.
    const float cap = 0.39F * pen->width / stretch;
    Band band = {.slope = (int)(slope * ONE),
                 .thickness = (int)(pen->width * stretch * ONE),
                 .major_size = steep ? height : canvas->width,
                 .minor_size = steep ? canvas->width : height,
                 .major_step = steep ? canvas->stride : pixel_size,
                 .minor_step = steep ? pixel_size : canvas->stride};
    const float begin = start.x - cap > 0 ? start.x - cap : 0;
    const float end = start.x + run + cap;
    if (begin >= (float)band.major_size || end <= 0)
        return;
    band.start = (int)(begin * ONE);
    band.end = (int)(end * ONE);
    band.edge = (int)((start.y + ((float)(band.start >> 16) + 0.5F - start.x) * slope) * ONE) -
                band.thickness / 2;
    if (canvas->coloured)
        fill_band(canvas->pixels, band, true, pen->value);
    else
        fill_band(canvas->pixels, band, false, pen->value);
}

// A dash pattern, and how far along it a broken line has come.
typedef struct {
    double lengths[4];
    size_t count, index;
    double left;
} Dashes;

static void draw_dashed(const Pen *pen, Dashes *dashes, Place from, Place to) {
    const double length = hypotf(to.x - from.x, to.y - from.y);
    Place start = from;
    double done = 0;
    do {
        const double step = fmin(dashes->left, length - done);
        done += step;
        const float part = done < length ? (float)(done / length) : 1;
        const Place end = {from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part};
        if (dashes->index % 2 == 0)
            draw_line(pen, start, end);
        start = end;
        dashes->left -= step;
        if (dashes->left <= 0) {
            dashes->index = (dashes->index + 1) % dashes->count;
            dashes->left = dashes->lengths[dashes->index];
        }
    } while (length - done > 1e-9);
}

bool is_thin_stroke(const Page *page, const Stroke *stroke, const Spot *vertices) {
    // Fixed point holds no larger picture.
    if (page->scale * SHEET_WIDTH > MOST_SIDE / 2.0 || page->width > MOST_SIDE)
        return false;
    if (stroke->width * page->scale <= WIDEST_THIN_LINE)
        return true;
    for (size_t i = stroke->first + 1; i < stroke->first + stroke->count; i++)
        if (!(vertices[i].x & VERTEX_DARK) &&
            (vertices[i].x != (vertices[i - 1].x & ~VERTEX_DARK) ||
             vertices[i].y != vertices[i - 1].y))
            return false;
    return true;
}

void draw_thin_stroke(Canvas *canvas, const Page *page, const Stroke *stroke,
                      const Spot *vertices) {
    const Pen pen = {canvas, canvas_value(canvas, stroke->paint),
                     (float)(stroke->width * page->scale)};
    const float scale = (float)page->scale;
    const Place origin = {(float)page->left,
                          (float)(page->top + stroke->floor * page->scale - canvas->top)};
    Dashes dashes = {0};
    dashes.count = stroke_dashes(stroke, dashes.lengths);
    for (size_t i = 0; i < dashes.count; i++)
        dashes.lengths[i] *= page->scale;
    Place from = origin;
    for (size_t i = stroke->first; i < stroke->first + stroke->count; i++) {
        const Place to = {origin.x + (float)(vertices[i].x & ~VERTEX_DARK) * scale,
                          origin.y - (float)vertices[i].y * scale};
        if (vertices[i].x & VERTEX_DARK) {
            dashes.index = 0;
            dashes.left = dashes.lengths[0];
        } else if (dashes.count > 0) {
            draw_dashed(&pen, &dashes, from, to);
        } else {
            draw_line(&pen, from, to);
        }
        from = to;
    }
}
