#include "printers/formats/cairo_sheet.h"

#include <math.h>
#include <stdlib.h>

#include "engine/display/row.h"
#include "printers/raster/cairo_paths.h"

// Filled glyphs go through a font of our own making, so that the file holds each shape once.
typedef struct {
    Writer *writer;
    const Sheet *sheet;
    const Page *page;
    cairo_t *cairo;
    LIST(const Glyph *) glyphs; // by their number in that font, in the order of first use
    LIST(size_t) numbers;       // by Glyph.id, plus one
} Painter;

static const cairo_user_data_key_t painter_key;

static cairo_status_t collect(void *document, const unsigned char *data, unsigned size) {
    Buffer *buffer = document;
    buffer_add(buffer, data, size);
    return buffer->failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

static cairo_status_t render_glyph(cairo_scaled_font_t *font, unsigned long number, cairo_t *cairo,
                                   cairo_text_extents_t *extents) {
    const Painter *painter =
        cairo_font_face_get_user_data(cairo_scaled_font_get_font_face(font), &painter_key);
    extents->x_advance = (double)CELL_WIDTH / CELL_HEIGHT;
    if (number > 0 && number <= painter->glyphs.count) {
        cairo_scale(cairo, 1.0 / CELL_HEIGHT, 1.0 / CELL_HEIGHT);
        paint_glyph(cairo, painter->glyphs.items[number - 1]);
    }
    return CAIRO_STATUS_SUCCESS;
}

// 0 when memory runs out.
static size_t number_of(Painter *painter, const Glyph *glyph) {
    while (painter->numbers.count <= glyph->id)
        if (!LIST_PUSH(painter->numbers, 0))
            return 0;
    size_t *number = &painter->numbers.items[glyph->id];
    if (*number == 0 && LIST_PUSH(painter->glyphs, glyph))
        *number = painter->glyphs.count;
    return *number;
}

static bool use_paint(Painter *painter, Paint paint) {
    const Theme *theme = &painter->writer->options->theme;
    use_rgb(painter->cairo, paint_rgb(theme, paint));
    return paint_shows(theme, paint);
}

static void paint_patch(Painter *painter, const Patch *patch) {
    const Box box = page_patch(painter->page, patch);
    if (!use_paint(painter, patch->paint))
        return;
    if (patch->round)
        cairo_arc(painter->cairo, box.x + box.width / 2, box.y + box.height / 2, box.width / 2, 0,
                  2 * M_PI);
    else
        cairo_rectangle(painter->cairo, box.x, box.y, box.width, box.height);
    cairo_fill(painter->cairo);
}

static void paint_bitmap(Painter *painter, const Bitmap *bitmap) {
    cairo_t *cairo = painter->cairo;
    const Plane *plane = &bitmap->plane;
    const Box box = page_box(painter->page, bitmap->box);
    const double across = box.width / plane->width;
    const double down = box.height / plane->height;
    if (!use_paint(painter, PAINT_INK))
        return;
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_width(cairo, bitmap_dot_size(bitmap) * painter->page->scale);
    cairo_set_dash(cairo, NULL, 0, 0);
    for (int y = 0; y < plane->height; y++) {
        for (int x = 0; (x = plane_find(plane, x, plane->width, y, true)) < plane->width;) {
            const int end = bitmap->printed ? x + 1 : plane_find(plane, x, plane->width, y, false);
            if (bitmap->printed) {
                cairo_move_to(cairo, box.x + (x + 0.5) * across, box.y + (y + 0.5) * down);
                cairo_rel_line_to(cairo, 0, 0);
            } else {
                cairo_rectangle(cairo, box.x + x * across, box.y + y * down, (end - x) * across,
                                down);
            }
            x = end;
        }
        if (bitmap->printed)
            cairo_stroke(cairo);
    }
    cairo_fill(cairo);
}

static void paint_character(Painter *painter, const Glyph *glyph, Box cell) {
    cairo_t *cairo = painter->cairo;
    cairo_matrix_t matrix;
    if (glyph->kind == GLYPH_STROKED) {
        cairo_save(cairo);
        cairo_translate(cairo, cell.x, cell.y);
        cairo_scale(cairo, cell.width / CELL_WIDTH, cell.height / CELL_HEIGHT);
        paint_glyph(cairo, glyph);
        cairo_restore(cairo);
        return;
    }
    const cairo_glyph_t placed = {number_of(painter, glyph), cell.x, cell.y};
    report_allocated(painter->writer->report, placed.index > 0);
    cairo_matrix_init_scale(&matrix, cell.width * CELL_HEIGHT / CELL_WIDTH, cell.height);
    cairo_set_font_matrix(cairo, &matrix);
    cairo_show_glyphs(cairo, &placed, 1);
}

static void paint_run(Painter *painter, const Run *run) {
    const Writer *writer = painter->writer;
    const uint32_t *codes = painter->sheet->codes.items + run->first;
    Box cell = page_box(painter->page, run->cell);
    if (run->hidden || !use_paint(painter, run->paint))
        return;
    for (size_t i = 0; i < run->count; i++) {
        const Glyph *glyph = codes[i] == WIDE_TAIL ? NULL
                                                   : lettering_glyph(writer->lettering, &run->face,
                                                                     codes[i], writer->report);
        if (glyph && glyph->outline.count > 0)
            paint_character(painter, glyph, cell);
        cell.x += cell.width;
    }
}

static void paint_sheet(Painter *painter) {
    const Sheet *sheet = painter->sheet;
    const Rgb background = painter->writer->options->theme.background;
    if (background != RGB_NONE) {
        use_rgb(painter->cairo, background);
        cairo_paint(painter->cairo);
    }
    for (size_t i = 0; i < sheet->patches.count; i++)
        paint_patch(painter, &sheet->patches.items[i]);
    for (size_t i = 0; i < sheet->bitmaps.count; i++)
        paint_bitmap(painter, &sheet->bitmaps.items[i]);
    for (size_t i = 0; i < sheet->strokes.count; i++)
        if (use_paint(painter, sheet->strokes.items[i].paint))
            paint_stroke(painter->cairo, painter->page, &sheet->strokes.items[i],
                         sheet->vertices.items);
    for (size_t i = 0; i < sheet->runs.count; i++)
        paint_run(painter, &sheet->runs.items[i]);
}

bool render_with_cairo(Writer *writer, const Sheet *sheet, const Page *page, SurfaceMaker *make,
                       Buffer *document) {
    cairo_surface_t *surface = make(collect, document, page->width, page->height);
    Painter painter = {
        .writer = writer, .sheet = sheet, .page = page, .cairo = cairo_create(surface)};
    cairo_font_face_t *font = cairo_user_font_face_create();
    cairo_user_font_face_set_render_glyph_func(font, render_glyph);
    cairo_status_t status = cairo_font_face_set_user_data(font, &painter_key, &painter, NULL);
    if (status == CAIRO_STATUS_SUCCESS) {
        cairo_set_font_face(painter.cairo, font);
        paint_sheet(&painter);
        status = cairo_status(painter.cairo);
    }
    cairo_destroy(painter.cairo);
    cairo_surface_finish(surface);
    status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
    cairo_surface_destroy(surface);
    cairo_font_face_destroy(font);
    free(painter.glyphs.items);
    free(painter.numbers.items);
    if (status != CAIRO_STATUS_SUCCESS)
        report_fail(writer->report, "cannot draw the %s: %s", writer->format->name,
                    cairo_status_to_string(status));
    return !writer->report->failed;
}
