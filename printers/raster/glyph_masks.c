#include "printers/raster/glyph_masks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "printers/raster/cairo_paths.h"

// A smooth glyph is placed to a quarter of a pixel across.
enum { PHASES = 4, MOST_CACHED_BYTES = 32 << 20 };

struct GlyphMask {
    GlyphMask *next; // of the same glyph
    double cell_width, cell_height;
    int phase;
    Mask mask;
};

static bool allocate(Mask *mask, int left, int top, int right, int bottom) {
    // Whole words of coverage stamp fastest, and cairo needs its rows aligned.
    const int width = (max_int(right - left, 1) + 7) & ~7;
    *mask = (Mask){left, top, width, max_int(bottom - top, 1), (size_t)width, NULL};
    mask->coverage = calloc((size_t)mask->height, mask->stride);
    return mask->coverage != NULL;
}

// Every dot gets the same whole number of pixels, so that all stems weigh the same. It reaches on
// to a lit neighbour, so that none has a gap.
static bool render_dots(Mask *mask, const Glyph *glyph, Box cell) {
    const DotFace *face = glyph->face.dots;
    const double across = cell.width / face->width;
    const double down = cell.height / face->height;
    const int smear = glyph->face.bold ? max_int(1, nearest(across / 2)) : 0;
    if (!allocate(mask, 0, 0, (int)cell.width + 3 + smear, (int)cell.height + 3))
        return false;
    Canvas canvas = {.width = mask->width,
                     .bottom = mask->height,
                     .stride = mask->stride,
                     .pixels = mask->coverage};
    for (int y = 0; y < face->height; y++)
        for (int x = 0; x < face->width; x++) {
            if (!dot_cell_lit(&glyph->dots, x, y))
                continue;
            const int left = nearest(x * across);
            const int top = nearest(y * down);
            const int right = x + 1 == face->width                   ? (int)ceil(cell.width)
                              : dot_cell_lit(&glyph->dots, x + 1, y) ? nearest((x + 1) * across)
                                                                     : left + nearest(across);
            const int bottom = dot_cell_lit(&glyph->dots, x, y + 1) ? nearest((y + 1) * down)
                                                                    : top + nearest(down);
            canvas_fill(&canvas, left, top, right + smear, bottom, PAINT_INK);
        }
    return true;
}

static bool render_outline(Mask *mask, const Glyph *glyph, Box cell, int phase) {
    const Box ink = glyph_bounds(glyph);
    const Point low = {ink.x, ink.y};
    const Point high = {ink.x + ink.width, ink.y + ink.height};
    const double across = cell.width / CELL_WIDTH;
    const double down = cell.height / CELL_HEIGHT;
    const double shift = (double)phase / PHASES;
    // A pen thinner than this would leave small lettering too pale to read.
    Glyph inked = *glyph;
    inked.pen = glyph->kind == GLYPH_STROKED ? fmax(glyph->pen, 0.9 / across) : 0;
    const double reach = inked.pen / 2;
    if (!allocate(mask, (int)floor((low.x - reach) * across + shift),
                  (int)floor((low.y - reach) * down), (int)ceil((high.x + reach) * across + shift),
                  (int)ceil((high.y + reach) * down)))
        return false;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        mask->coverage, CAIRO_FORMAT_A8, mask->width, mask->height, (int)mask->stride);
    cairo_t *cairo = cairo_create(surface);
    cairo_translate(cairo, shift - mask->left, -mask->top);
    cairo_scale(cairo, across, down);
    paint_glyph(cairo, &inked);
    const bool painted = cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);

    return painted;
}

// Edges that meet a neighbour fall on the same pixel as the neighbour's; lines keep one weight.
static void snap(double origin, double size, double from, double to, double whole, int *first,
                 int *end) {
    *first = nearest(origin + from / whole * size);
    *end = nearest(origin + to / whole * size);
    if (from > 0 && to < whole)
        *end = *first + nearest((to - from) / whole * size);
    *end = max_int(*end, *first + 1);
}

static void paint_blocks(Canvas *canvas, const Glyph *glyph, Box cell, uint32_t value) {
    for (size_t i = 0; i < glyph->outline.count / STEPS_IN_RECTANGLE; i++) {
        const Box box = glyph_rectangle(glyph, i);
        Area area;
        snap(cell.x, cell.width, box.x, box.x + box.width, CELL_WIDTH, &area.left, &area.right);
        snap(cell.y, cell.height, box.y, box.y + box.height, CELL_HEIGHT, &area.top, &area.bottom);
        canvas_fill(canvas, area.left, area.top, area.right, area.bottom, value);
    }
}

static const Mask *mask_for(GlyphMasks *masks, const Glyph *glyph, Box cell, bool crisp,
                            int phase) {
    if (masks->bytes > MOST_CACHED_BYTES)
        glyph_masks_free(masks);
    while (masks->by_glyph.count <= glyph->id)
        if (!LIST_PUSH(masks->by_glyph, NULL))
            return NULL;
    GlyphMask **first = &masks->by_glyph.items[glyph->id];
    for (const GlyphMask *known = *first; known; known = known->next)
        if (known->phase == phase && known->cell_width == cell.width &&
            known->cell_height == cell.height)
            return &known->mask;
    GlyphMask *made = malloc(sizeof *made);
    if (!made)
        return NULL;
    *made = (GlyphMask){
        .next = *first, .cell_width = cell.width, .cell_height = cell.height, .phase = phase};
    if (!(crisp ? render_dots(&made->mask, glyph, cell)
                : render_outline(&made->mask, glyph, cell, phase))) {
        free(made->mask.coverage);
        free(made);
        return NULL;
    }
    masks->bytes += sizeof *made + made->mask.stride * (size_t)made->mask.height;
    *first = made;
    return &made->mask;
}

bool glyph_masks_paint(GlyphMasks *masks, Canvas *canvas, const Glyph *glyph, Box cell,
                       uint32_t value) {
    if (glyph->outline.count == 0)
        return true;
    if (glyph->kind == GLYPH_BLOCKS) {
        paint_blocks(canvas, glyph, cell, value);
        return true;
    }
    // With less than a pixel for each dot, crisp would mean losing some.
    const bool crisp = glyph->kind == GLYPH_DOTS && cell.width > glyph->face.dots->width - 0.01 &&
                       cell.height > glyph->face.dots->height - 0.01;
    const int steps = crisp ? nearest(cell.x) * PHASES : nearest(cell.x * PHASES);
    const int phase = steps & (PHASES - 1);
    const Mask *mask = mask_for(masks, glyph, cell, crisp, phase);
    if (mask)
        canvas_stamp(canvas, mask, (steps - phase) / PHASES, nearest(cell.y), value);
    return mask != NULL;
}

void glyph_masks_free(GlyphMasks *masks) {
    for (size_t i = 0; i < masks->by_glyph.count; i++)
        for (GlyphMask *known = masks->by_glyph.items[i], *next = NULL; known; known = next) {
            next = known->next;
            free(known->mask.coverage);
            free(known);
        }
    free(masks->by_glyph.items);
    *masks = (GlyphMasks){0};
}
