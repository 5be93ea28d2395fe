#include "printers/formats/pdf/pdf_content.h"

#include <math.h>

#include "engine/display/cells/row.h"
#include "printers/formats/pdf/pdf_syntax.h"
#include "printers/sheets/looks.h"

// Viewers slow down on very long paths.
enum { SEGMENTS_IN_PATH = 500, PIECE_SIZE = 1 << 18 };

typedef struct {
    Buffer *out;
    Writer *writer;
    PdfFile *file;
    PdfObject *earlier; // an array of the pieces so far
    PdfFonts *fonts;
    PdfImages *images;
    const Sheet *sheet;
    const Page *page;
    Rgb colour; // in force, for filling and stroking alike
    long font;
} Content;

// The box with y upward from its bottom, as PDF has it.
static Box upright(const Page *page, Box box) {
    return (Box){box.x, page->height - box.y - box.height, box.width, box.height};
}

static Box placed(const Content *content, Box box) {
    return upright(content->page, page_box(content->page, box));
}

static void use_rgb(Content *content, Rgb rgb) {
    if (rgb == content->colour)
        return;
    content->colour = rgb;
    double channels[3];
    for (int i = 0; i < 3; i++)
        channels[i] = round(rgb_channel(rgb, i) / 0.255) / 1000;
    put_operation(content->out, "rg", channels, 3);
    put_operation(content->out, "RG", channels, 3);
}

static bool use_paint(Content *content, Paint paint) {
    const Theme *theme = &content->sheet->theme;
    use_rgb(content, paint_rgb(theme, paint));
    return paint_shows(theme, paint);
}

static void put_patch(Content *content, const Patch *patch) {
    const Box box = upright(content->page, page_patch(content->page, patch));
    if (!use_paint(content, patch->paint))
        return;
    if (!patch->round) {
        PUT(content->out, "re f", box.x, box.y, box.width, box.height);
        return;
    }
    PUT(content->out, "w", box.width);
    PUT(content->out, "m", box.x + box.width / 2, box.y + box.height / 2);
    PUT(content->out, "l S", box.x + box.width / 2, box.y + box.height / 2);
}

// Each dot is a line of no length, in units of half the distance between dots.
static void put_round_dots(Content *content, const Bitmap *bitmap, Box box) {
    const Plane *plane = &bitmap->plane;
    const double unit = box.width / plane->width / 2;
    const double down = box.height / plane->height / unit;
    buffer_add_text(content->out, "q ");
    PUT(content->out, "cm", unit, 0, 0, unit, box.x, box.y + box.height - down * unit / 2);
    PUT(content->out, "w", bitmap_dot_size(bitmap) * content->page->scale / unit);
    for (int y = 0; y < plane->height; y++) {
        const int first = plane_find(plane, 0, plane->width, y, true);
        for (int x = first; x < plane->width; x = plane_find(plane, x + 1, plane->width, y, true)) {
            PUT(content->out, "0 m", 2 * x + 1);
            PUT(content->out, "0 l", 2 * x + 1);
        }
        if (first < plane->width)
            buffer_add_text(content->out, "S\n");
        PUT(content->out, "cm", 1, 0, 0, 1, 0, -down);
    }
    buffer_add_text(content->out, "Q\n");
}

static void put_bitmap(Content *content, size_t index) {
    const Bitmap *bitmap = &content->sheet->bitmaps.items[index];
    const Box box = placed(content, bitmap->box);
    if (!use_paint(content, PAINT_INK))
        return;
    // A dump carries its exact raster too, clipped away, for whoever extracts it.
    buffer_add_text(content->out, bitmap->printed ? "q -2 -2 1 1 re W n " : "q ");
    PUT(content->out, "cm", box.width, 0, 0, box.height, box.x, box.y);
    pdf_draw_stencil(content->out, content->file, content->images, &bitmap->plane);
    buffer_add_text(content->out, "Q\n");
    if (bitmap->printed)
        put_round_dots(content, bitmap, box);
}

// Of a picture or a glyph; the other is NULL.
static void put_image(Content *content, const Picture *picture, const Glyph *glyph, Box box) {
    const Rgb backdrop =
        content->writer->options->pdfa ? theme_backdrop(&content->sheet->theme) : RGB_NONE;
    box = placed(content, box);
    buffer_add_text(content->out, "q ");
    PUT(content->out, "cm", box.width, 0, 0, box.height, box.x, box.y);
    if (glyph)
        pdf_draw_emoji(content->out, content->file, content->images, glyph, backdrop);
    else
        pdf_draw_picture(content->out, content->file, content->images, picture,
                         &content->sheet->theme, backdrop);
    buffer_add_text(content->out, "Q\n");
}

static void put_vertex(Buffer *out, Spot vertex, uint8_t operation) {
    uint8_t *start = buffer_room(out, 16);
    if (!start)
        return;
    uint8_t *at = write_small(write_small(start, vertex_x(vertex)), vertex.y);
    *at++ = operation;
    *at++ = '\n';
    out->size += (size_t)(at - start);
}

static void end_path(Content *content, bool filled) {
    Buffer *out = content->out;
    buffer_add_text(out, filled ? "f*\n" : "S\n");
    if (out->size < PIECE_SIZE)
        return;
    if (!content->earlier)
        content->earlier = pdf_array(content->file);
    pdf_push(content->file, content->earlier, pdf_stream(content->file, buffer_bytes(out), true));
    out->size = 0;
}

static void put_stroke(Content *content, const Stroke *stroke) {
    Buffer *out = content->out;
    const Spot *vertices = content->sheet->vertices.items + stroke->first;
    double dashes[MOST_DASHES];
    const size_t dash_count = stroke_dashes(stroke, dashes);
    if (!use_paint(content, stroke->paint))
        return;
    PUT(out, "w [", stroke->width);
    put_operation(out, "] 0 d", dashes, dash_count);
    for (size_t i = 0, segments = 0; i < stroke->count; i++) {
        const bool dark = (vertices[i].x & VERTEX_DARK) != 0;
        // A dashed line is split only where its pattern restarts.
        const bool cut = !stroke->filled && ++segments >= SEGMENTS_IN_PATH &&
                         i + 1 < stroke->count &&
                         (dark || (dash_count == 0 && !(vertices[i + 1].x & VERTEX_DARK)));
        if (!dark)
            put_vertex(out, vertices[i], 'l');
        if (cut) {
            end_path(content, false);
            segments = 0;
        }
        if (dark || cut)
            put_vertex(out, vertices[i], 'm');
    }
    end_path(content, stroke->filled);
}

// The vertices keep their Tektronix addresses; a matrix places them.
static void put_strokes(Content *content) {
    const Stroke *strokes = content->sheet->strokes.items;
    const size_t count = content->sheet->strokes.count;
    for (size_t i = 0; i < count;) {
        const double floor = strokes[i].floor;
        const Box origin = placed(content, (Box){0, floor, 0, 0});
        buffer_add_text(content->out, "q ");
        PUT(content->out, "cm", content->page->scale, 0, 0, content->page->scale, origin.x,
            origin.y);
        for (; i < count && strokes[i].floor == floor; i++)
            put_stroke(content, &strokes[i]);
        buffer_add_text(content->out, "Q\n");
        content->colour = RGB_NONE;
    }
}

// A block that reaches its cell's edge overlaps it a little, to hide seams. Lines do not, as the
// overlap would show as a bump.
static void put_blocks(Content *content, const Glyph *glyph, Box cell) {
    const double across = cell.width / CELL_WIDTH;
    const double down = cell.height / CELL_HEIGHT;
    const double overlap =
        is_block_graphic(glyph->code) ? fmin(0.25 / content->page->scale, cell.width / 20) : 0;
    for (size_t i = 0; i < glyph->outline.count / STEPS_IN_RECTANGLE; i++) {
        const Box part = glyph_rectangle(glyph, i);
        const Box box =
            placed(content,
                   (Box){cell.x + part.x * across, cell.y + part.y * down,
                         part.width * across + (part.x + part.width >= CELL_WIDTH ? overlap : 0),
                         part.height * down + (part.y + part.height >= CELL_HEIGHT ? overlap : 0)});
        PUT(content->out, "re", box.x, box.y, box.width, box.height);
    }
}

static void put_shape(Content *content, const Glyph *glyph, Box cell) {
    const Box box = placed(content, cell);
    buffer_add_text(content->out, "q ");
    PUT(content->out, "cm", box.width / CELL_WIDTH, 0, 0, box.height / CELL_HEIGHT, box.x,
        box.y + box.height * (CELL_HEIGHT - CELL_BASELINE) / CELL_HEIGHT);
    pdf_put_outline(content->out, &glyph->outline);
    buffer_add_text(content->out, "f Q\n");
}

// Viewers round a glyph's place to whole pixels, which would leave gaps in box drawing and bars. So
// those, and emoji, are drawn on the page directly, over empty glyphs that keep the text
// searchable.
static void put_drawn_glyphs(Content *content, const Run *run) {
    const Writer *writer = content->writer;
    const uint32_t *codes = content->sheet->codes.items + run->first;
    bool in_path = false;
    for (size_t i = 0; i < run->count && !run->hidden; i++) {
        const Glyph *glyph = codes[i] < 0x80 ? NULL
                                             : lettering_glyph(writer->lettering, &run->face,
                                                               codes[i], writer->report);
        if (!glyph || !(glyph->image || (glyph->joins && use_paint(content, run->paint))))
            continue;
        const Box cell = {run->cell.x + (double)i * run->cell.width, run->cell.y, run->cell.width,
                          run->cell.height};
        const bool is_blocks = !glyph->image && !glyph_is_shape(glyph);
        if (in_path && !is_blocks)
            buffer_add_text(content->out, "f\n");
        in_path = is_blocks;
        if (glyph->image)
            put_image(content, NULL, glyph, glyph_picture_box(glyph, cell));
        else
            (is_blocks ? put_blocks : put_shape)(content, glyph, cell);
    }
    buffer_add_text(content->out, in_path ? "f\n" : "");
}

static void put_codes(Content *content, const Run *run) {
    Buffer *out = content->out;
    const Writer *writer = content->writer;
    bool open = false;
    for (size_t i = run->first; i < run->first + run->count; i++) {
        const uint32_t character = content->sheet->codes.items[i];
        if (character == WIDE_TAIL)
            continue;
        const Glyph *glyph =
            lettering_glyph(writer->lettering, &run->face, character, writer->report);
        const long place = glyph ? pdf_fonts_place(content->fonts, glyph) : -1;
        if (!report_allocated(writer->report, place >= 0))
            return;
        if (place / GLYPHS_IN_FONT != content->font) {
            content->font = place / GLYPHS_IN_FONT;
            buffer_printf(out, "%s/F%ld 1 Tf ", open ? ")Tj " : "", content->font);
            open = false;
        }
        const uint8_t code = (uint8_t)(place % GLYPHS_IN_FONT);
        if (!open)
            buffer_add_byte(out, '(');
        if (code == '(' || code == ')' || code == '\\')
            buffer_add_byte(out, '\\');
        buffer_add_byte(out, code);
        open = true;
    }
    buffer_add_text(out, open ? ")Tj\n" : "");
}

static void put_run(Content *content, Run run) {
    const Box cell = placed(content, run.cell);
    if (run.ornament)
        return;
    // Viewers differ on invisible Type 3 text, so hidden text gets glyphs with nothing in them.
    if (!use_paint(content, run.paint) || run.hidden)
        run.face = (Face){.kind = FACE_BLANK};
    const double width = cell.width * CELL_HEIGHT / CELL_WIDTH;
    const double sine = run.angle == 0 ? 0 : sin(run.angle * M_PI / 180);
    const double cosine = run.angle == 0 ? 1 : cos(run.angle * M_PI / 180);
    PUT(content->out, "Tm", width * cosine, width * sine, -cell.height * sine, cell.height * cosine,
        cell.x, cell.y + cell.height * (CELL_HEIGHT - CELL_BASELINE) / CELL_HEIGHT);
    put_codes(content, &run);
}

static void put_half_run(Content *content, const Run *run) {
    const Box box = placed(content, run_box(run));
    buffer_add_text(content->out, "q ");
    PUT(content->out, "re W n", box.x - box.height, box.y, box.width + 2 * box.height, box.height);
    put_drawn_glyphs(content, run);
    buffer_add_text(content->out, "BT\n");
    put_run(content, *run);
    buffer_add_text(content->out, "ET Q\n");
    content->colour = RGB_NONE;
    content->font = -1;
}

// Runs are written in their order on the sheet, as some viewers copy text in the stream's order.
static void put_runs(Content *content) {
    const Run *runs = content->sheet->runs.items;
    for (size_t first = 0, end = 0; first < content->sheet->runs.count; first = end) {
        for (; end < content->sheet->runs.count && runs[end].showing == SHOW_WHOLE; end++)
            put_drawn_glyphs(content, &runs[end]);
        if (end == first) {
            put_half_run(content, &runs[end++]);
            continue;
        }
        buffer_add_text(content->out, "BT\n");
        for (size_t i = first; i < end; i++)
            put_run(content, runs[i]);
        buffer_add_text(content->out, "ET\n");
    }
}

PdfObject *pdf_put_sheet(Buffer *out, Writer *writer, PdfFile *file, PdfFonts *fonts,
                         PdfImages *images, const Sheet *sheet, const Page *page) {
    Content content = {.out = out,
                       .writer = writer,
                       .file = file,
                       .fonts = fonts,
                       .images = images,
                       .sheet = sheet,
                       .page = page,
                       .colour = RGB_NONE,
                       .font = -1};
    const Rgb background = sheet->theme.background;
    buffer_add_text(out, "1 J 1 j\n");
    if (background != RGB_NONE) {
        use_rgb(&content, background);
        PUT(out, "re f", 0, 0, page->width, page->height);
    }
    for (size_t i = 0; i < sheet->patches.count; i++)
        put_patch(&content, &sheet->patches.items[i]);
    for (size_t i = 0; i < sheet->pictures.count; i++)
        put_image(&content, &sheet->pictures.items[i], NULL, sheet->pictures.items[i].box);
    for (size_t i = 0; i < sheet->bitmaps.count; i++)
        put_bitmap(&content, i);
    put_strokes(&content);
    put_runs(&content);
    return content.earlier;
}
