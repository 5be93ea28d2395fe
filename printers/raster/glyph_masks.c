#include "printers/raster/glyph_masks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "fonts/block_glyphs.h"
#include "fonts/shape_glyphs.h"

// A smooth glyph is placed to a quarter of a pixel across.
enum { PHASES = 4, THICKEST_LINE = 4 * HALF_PEN, MOST_CACHED_BYTES = 32 << 20 };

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

// Every dot gets the same whole number of pixels, so that all stems weigh the same. A dot with a
// lit neighbour extends to meet it, so that no stem has a gap.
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

// Snaps edges that touch a neighbouring cell to the same pixel as the neighbour's, and gives all
// lines one thickness.
static void snap(double origin, double size, double from, double to, double whole, int *first,
                 int *end) {
    *first = nearest(origin + from / whole * size);
    *end = nearest(origin + to / whole * size);
    if (from > 0 && to < whole && to - from <= THICKEST_LINE)
        *end = *first + nearest((to - from) / whole * size);
    *end = max_int(*end, *first + 1);
}

// One axis of a cell in whole pixels, with its stem where box drawing has it.
typedef struct {
    int size, stem, stem_end;
} Axis;

static Axis axis_of(double origin, double size, double whole) {
    Axis axis = {nearest(origin + size) - nearest(origin), 0, 0};
    snap(origin, size, whole / 2 - HALF_PEN, whole / 2 + HALF_PEN, whole, &axis.stem,
         &axis.stem_end);
    axis.stem -= nearest(origin);
    axis.stem_end -= nearest(origin);
    return axis;
}

static double onto_axis(double value, double whole, Axis axis, bool has_stem) {
    const double side = whole / 2 - HALF_PEN;
    if (!has_stem)
        return value / whole * axis.size;
    if (value <= side)
        return value / side * axis.stem;
    if (value < whole - side)
        return axis.stem + (value - side) / (2 * HALF_PEN) * (axis.stem_end - axis.stem);
    return axis.size - (whole - value) / side * (axis.size - axis.stem_end);
}

static bool render_shape(Cairo *cairo, Mask *mask, const Glyph *glyph, Box cell) {
    const Axis across = axis_of(cell.x, cell.width, CELL_WIDTH);
    const Axis down = axis_of(cell.y, cell.height, CELL_HEIGHT);
    const bool has_stem = glyph->kind == GLYPH_CORNER;
    PathStep steps[MOST_SHAPE_STEPS];
    Glyph fitted = *glyph;
    fitted.outline.items = steps;
    for (size_t i = 0; i < glyph->outline.count; i++) {
        steps[i] = glyph->outline.items[i];
        Point *points[] = {&steps[i].to, &steps[i].controls[0], &steps[i].controls[1]};
        for (size_t j = 0; j < COUNT_OF(points); j++)
            *points[j] = (Point){onto_axis(points[j]->x, CELL_WIDTH, across, has_stem),
                                 onto_axis(points[j]->y, CELL_HEIGHT, down, has_stem)};
    }
    if (!allocate(mask, 0, 0, across.size, down.size) ||
        !paint_glyph(cairo, mask, &fitted, (Point){1, 1}, 0))
        return false;
    mask->width = across.size;
    return true;
}

static bool render_outline(Cairo *cairo, Mask *mask, const Glyph *glyph, Box cell, int phase) {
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
    return paint_glyph(cairo, mask, &inked, (Point){across, down}, shift);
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
    if (!(glyph_is_shape(glyph) ? render_shape(masks->cairo, &made->mask, glyph, cell)
          : crisp               ? render_dots(&made->mask, glyph, cell)
                                : render_outline(masks->cairo, &made->mask, glyph, cell, phase))) {
        free(made->mask.coverage);
        free(made);
        return NULL;
    }
    masks->bytes += sizeof *made + made->mask.stride * (size_t)made->mask.height;
    *first = made;
    return &made->mask;
}

bool glyph_masks_paint(GlyphMasks *masks, Stencil *stencil, Canvas *canvas, const Glyph *glyph,
                       Box cell, uint32_t value) {
    if (glyph->outline.count == 0)
        return true;
    if (glyph->kind == GLYPH_BLOCKS) {
        paint_blocks(canvas, glyph, cell, value);
        return true;
    }
    if (glyph_is_shape(glyph)) {
        const Axis axes[] = {axis_of(cell.x, cell.width, CELL_WIDTH),
                             axis_of(cell.y, cell.height, CELL_HEIGHT)};
        const Mask *mask =
            mask_for(masks, glyph, cell, false, (int)(digest(0, axes, sizeof axes) >> 33));
        if (mask)
            stencil_add(stencil, canvas, mask, nearest(cell.x), nearest(cell.y), value);
        return mask != NULL;
    }
    // With less than a pixel for each dot, hard edges would drop some dots.
    const bool crisp = glyph->kind == GLYPH_DOTS && cell.width > glyph->face.dots->width - 0.01 &&
                       cell.height > glyph->face.dots->height - 0.01;
    const int steps = crisp ? nearest(cell.x) * PHASES : nearest(cell.x * PHASES);
    const int phase = steps & (PHASES - 1);
    const Mask *mask = mask_for(masks, glyph, cell, crisp, phase);
    if (mask)
        stencil_add(stencil, canvas, mask, (steps - phase) / PHASES, nearest(cell.y), value);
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
    masks->by_glyph.items = NULL;
    masks->by_glyph.count = masks->by_glyph.capacity = masks->bytes = 0;
}
