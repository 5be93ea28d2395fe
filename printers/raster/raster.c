#include "printers/raster/raster.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/display/cells/row.h"
#include "printers/raster/pictures.h"
#include "printers/raster/thin_lines.h"

// Small bands stay in the cache and touch little memory. But painting a band visits all of the
// sheet's vertices and mark groups, so a sheet with more of them gets taller bands.
enum {
    BAND_BYTES_FOR_MARK = 32,
    MOST_BAND_BYTES = 1 << 25,
    LEAST_BAND_ROWS = 128,
    MOST_BAND_ROWS = 8192
};

static bool has_emoji(const Raster *raster, const Run *run) {
    const uint32_t *codes = raster->sheet->codes.items + run->first;
    for (size_t i = 0; i < run->count && !run->hidden; i++) {
        const Glyph *glyph = codes[i] < 0x80 ? NULL
                                             : lettering_glyph(raster->lettering, &run->face,
                                                               codes[i], raster->report);
        if (glyph && glyph->image)
            return true;
    }
    return false;
}

static bool is_coloured(const Raster *raster) {
    const Sheet *sheet = raster->sheet;
    Paint all = 0;
    for (size_t i = 0; i < sheet->pictures.count; i++)
        all |= sheet->pictures.items[i].is_shades ? 0 : PAINT_RGB;
    for (size_t i = 0; i < sheet->patches.count; i++)
        all |= sheet->patches.items[i].paint;
    for (size_t i = 0; i < sheet->strokes.count; i++)
        all |= sheet->strokes.items[i].paint;
    for (size_t i = 0; i < sheet->runs.count && all < PAINT_RGB; i++)
        all |= has_emoji(raster, &sheet->runs.items[i]) ? PAINT_RGB : sheet->runs.items[i].paint;
    return all >= PAINT_RGB;
}

bool raster_start(Raster *raster, const Sheet *sheet, const Page *page, const Theme *theme,
                  const Limits *limits) {
    if (!limits_allow(limits, LIMIT_PIXELS, (uint64_t)fmin(page->width * page->height, 1e18),
                      raster->report))
        return false;
    if (page->height > 1e9)
        return report_fail(raster->report, "the image would be too tall; use another --paper");
    raster->cairo.report = raster->report;
    raster->masks.cairo = &raster->cairo;
    raster->limits = limits;
    raster->sheet = sheet;
    raster->page = *page;
    raster->width = (int)page->width;
    raster->height = (int)page->height;
    const bool coloured = is_coloured(raster);
    // Lines are covered eight pixels at a time, and may run over the edge.
    const size_t stride = (((size_t)raster->width + 15) & ~(size_t)7) * (coloured ? 4 : 1);
    const size_t wanted =
        min_size((sheet->vertices.count + (sheet->runs.count + sheet->patches.count) / GROUP_SIZE) *
                     BAND_BYTES_FOR_MARK,
                 MOST_BAND_BYTES) /
        stride;
    raster->band_height =
        min_int(raster->height, clamp_int((int)wanted, LEAST_BAND_ROWS, MOST_BAND_ROWS));
    raster->canvas =
        (Canvas){.theme = theme,
                 .coloured = coloured,
                 .width = raster->width,
                 .stride = stride,
                 .pixels = buffer_room(&raster->memory, stride * (size_t)raster->band_height)};
    return report_allocated(raster->report, raster->canvas.pixels != NULL &&
                                                stencil_prepare(&raster->stencil, &raster->canvas,
                                                                raster->band_height)) &&
           report_allocated(raster->report, mark_groups_find(&raster->groups, sheet, page));
}

static void fill_box(Canvas *canvas, Box box, uint32_t value) {
    const int top = nearest(box.y);
    canvas_fill(canvas, nearest(box.x), top, nearest(box.x + box.width),
                max_int(top + 1, nearest(box.y + box.height)), value);
}

static void paint_patch(Raster *raster, const Patch *patch) {
    Canvas *canvas = &raster->canvas;
    const Box box = page_box(&raster->page, patch->box);
    if (!meets_band(canvas, box.y - 1, box.y + box.height + 1))
        return;
    if (patch->round)
        draw_dot(canvas, box.x + box.width / 2, box.y + box.height / 2, box.width,
                 canvas_value(canvas, patch->paint));
    else
        fill_box(canvas, box, canvas_value(canvas, patch->paint));
}

// Dots smaller than a pixel still leave a mark, so no thin line drops out.
static void paint_dot_row(Canvas *canvas, const Plane *plane, int y, Box dot, double round_size) {
    const uint32_t ink = canvas_value(canvas, PAINT_INK);
    for (int x = 0; (x = plane_find(plane, x, plane->width, y, true)) < plane->width;) {
        const int end = plane_find(plane, x, plane->width, y, false);
        if (round_size == 0)
            fill_box(
                canvas,
                (Box){dot.x + x * dot.width, dot.y, fmax(1, (end - x) * dot.width), dot.height},
                ink);
        for (; round_size > 0 && x < end; x++)
            draw_dot(canvas, dot.x + (x + 0.5) * dot.width, dot.y + dot.height / 2, round_size,
                     ink);
        x = end;
    }
}

static void paint_bitmap(Raster *raster, const Bitmap *bitmap) {
    const Box box = page_box(&raster->page, bitmap->box);
    const double size = bitmap_dot_size(bitmap) * raster->page.scale;
    Box dot = {box.x, 0, box.width / bitmap->plane.width, box.height / bitmap->plane.height};
    for (int y = 0; y < bitmap->plane.height &&
                    meets_band(&raster->canvas, box.y - size, box.y + box.height + size);
         y++) {
        dot.y = box.y + y * dot.height;
        if (meets_band(&raster->canvas, dot.y - size - 1, dot.y + dot.height + size + 1))
            paint_dot_row(&raster->canvas, &bitmap->plane, y, dot,
                          bitmap->printed && size >= 1.5 ? size : 0);
    }
}

void raster_paint_lines(Raster *raster, Stroke stroke) {
    const Page *page = &raster->page;
    // A hairline keeps enough weight to be seen.
    stroke.width = fmax(stroke.width, 0.6 / page->scale);
    const Box reach = page_box(page, (Box){0, stroke.floor - stroke_reach(&stroke) - stroke.width,
                                           0, stroke_reach(&stroke) + 2 * stroke.width});
    if (!meets_band(&raster->canvas, reach.y, reach.y + reach.height))
        return;
    if (!stroke.filled && is_thin_stroke(page, &stroke, raster->sheet->vertices.items))
        draw_thin_stroke(&raster->canvas, page, &stroke, raster->sheet->vertices.items);
    else
        paint_stroke(&raster->cairo, &raster->canvas, page, &stroke, raster->sheet->vertices.items);
}

static Canvas showing_part(const Canvas *canvas, Showing showing, Box cell) {
    Canvas part = *canvas;
    const int middle = clamp_int(nearest(cell.y + cell.height / 2), canvas->top, canvas->bottom);
    if (showing == SHOW_UPPER_HALF)
        part.bottom = middle;
    if (showing == SHOW_LOWER_HALF) {
        part.pixels = canvas_row(canvas, middle);
        part.top = middle;
    }
    return part;
}

static void paint_run(Raster *raster, const Run *run) {
    const Box first = page_box(&raster->page, run->cell);
    if (run->hidden ||
        !meets_band(&raster->canvas, first.y - first.height / 2, first.y + first.height * 1.5))
        return;
    Canvas part = showing_part(&raster->canvas, run->showing, first);
    Canvas *canvas = &part;
    const uint32_t value = canvas_value(canvas, run->paint);
    const uint32_t *codes = raster->sheet->codes.items + run->first;
    for (size_t i = 0; i < run->count; i++) {
        if (codes[i] == ' ' || codes[i] == WIDE_TAIL)
            continue;
        const Glyph *glyph =
            lettering_glyph(raster->lettering, &run->face, codes[i], raster->report);
        const Box cell = {first.x + (double)i * first.width, first.y, first.width, first.height};
        if (glyph && glyph->image)
            report_allocated(raster->report,
                             paint_image(canvas, glyph->image, glyph_picture_box(glyph, cell)));
        else if (!glyph || !report_allocated(raster->report,
                                             glyph_masks_paint(&raster->masks, &raster->stencil,
                                                               canvas, glyph, cell, value)))
            break;
    }
    stencil_print(&raster->stencil, canvas, value);
}

void raster_paint_graphics(Raster *raster) {
    const Sheet *sheet = raster->sheet;
    Canvas *canvas = &raster->canvas;
    canvas_clear(canvas);
    for (size_t i = 0;
         (i = next_in_band(canvas, &raster->groups.patches, i)) < sheet->patches.count; i++)
        paint_patch(raster, &sheet->patches.items[i]);
    for (size_t i = 0; i < sheet->pictures.count; i++)
        report_allocated(raster->report,
                         paint_image(canvas, sheet->pictures.items[i].image,
                                     page_box(&raster->page, sheet->pictures.items[i].box)));
    for (size_t i = 0; i < sheet->bitmaps.count; i++)
        paint_bitmap(raster, &sheet->bitmaps.items[i]);
    for (size_t i = 0; i < sheet->strokes.count; i++)
        raster_paint_lines(raster, sheet->strokes.items[i]);
}

void raster_paint_runs(Raster *raster) {
    for (size_t i = 0;
         (i = next_in_band(&raster->canvas, &raster->groups.runs, i)) < raster->sheet->runs.count;
         i++)
        paint_run(raster, &raster->sheet->runs.items[i]);
}

bool raster_next_band(Raster *raster) {
    Canvas *canvas = &raster->canvas;
    if (canvas->bottom == raster->height || !limits_may_go_on(raster->limits, raster->report))
        return false;
    canvas->top = canvas->bottom;
    canvas->bottom = min_int(raster->height, canvas->top + raster->band_height);
    raster_paint_graphics(raster);
    raster_paint_runs(raster);
    return !raster->report->failed;
}

// Sixteen levels smooth an edge as well as 256 do. Only the shades of a photograph need more.
int raster_depth(const Raster *raster) {
    const Sheet *sheet = raster->sheet;
    const Theme *theme = raster->canvas.theme;
    if (raster->canvas.coloured)
        return theme->background == RGB_NONE || theme->ink == RGB_NONE ? 32 : 24;
    for (size_t i = 0; i < sheet->strokes.count; i++)
        if (sheet->strokes.items[i].paint != PAINT_INK)
            return 8;
    return sheet->pictures.count > 0 ? 8 : 4;
}

void raster_free(Raster *raster) {
    buffer_free(&raster->memory);
    buffer_free(&raster->stencil.memory);
    mark_groups_free(&raster->groups);
    glyph_masks_free(&raster->masks);
    free(raster->cairo.calls);
    raster->cairo.calls = NULL;
}
