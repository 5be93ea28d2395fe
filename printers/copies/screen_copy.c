#include "printers/copies/screen_copy.h"

#include "engine/base/numbers.h"
#include "printers/copies/typeset.h"

static const double points_per_mm = 72 / 25.4;

// The box of the grid's first cell.
static Box first_cell(const Display *display) {
    const Device *device = display->device;
    const double aspect = device->height_mm / device->width_mm;
    if (device->plane_width == 0) {
        const double width = (double)SHEET_WIDTH / display->grid.width;
        return (Box){0, 0, width, width * aspect * device->columns / device->rows};
    }
    const double down = SHEET_WIDTH * aspect / device->plane_height;
    return (Box){0, device->text_top * down, device->cell_width * SHEET_WIDTH / device->plane_width,
                 device->cell_height * down};
}

static double letter_top(const Letter *letter) {
    return letter->at.y + (double)letter->height * CELL_BASELINE / CELL_HEIGHT;
}

// A storage tube has room above its nominal top.
static int drawing_height(const Drawing *drawing) {
    int height = DRAWING_HEIGHT;
    for (size_t i = 0; i < drawing->vertices.count; i++)
        height = max_int(height, drawing->vertices.items[i].y);
    for (size_t i = 0; i < drawing->letters.count; i++) {
        const Letter *letter = &drawing->letters.items[i];
        if (letter->code != ' ' && letter->at.y + letter->height * 0.59 > height)
            height = (int)letter_top(letter);
    }
    return height;
}

void size_sheet(Sheet *sheet, const Display *display) {
    const Device *device = display->device;
    sheet->width_in_points = device->width_mm * points_per_mm;
    if (device->plane_width > 0) {
        sheet->height = SHEET_WIDTH * device->height_mm / device->width_mm;
    } else if (device->rows > 0) {
        sheet->height = display->grid.height * first_cell(display).height;
        sheet->width_in_points *= (double)display->grid.width / device->columns;
    } else {
        sheet->height = drawing_height(&display->drawing);
    }
}

static void add_grid(Typesetter typesetter, const Display *display) {
    if (display->grid.height == 0)
        return;
    typesetter.clusters = &display->grid.clusters;
    const Box first = first_cell(display);
    for (int y = 0; y < display->grid.height; y++) {
        const Row *row = grid_row(&display->grid, y);
        typeset_row(&typesetter, row, 0, display->grid.width / (row->size == ROW_NORMAL ? 1 : 2),
                    (Box){first.x, first.y + y * first.height, first.width, first.height});
    }
}

static void add_letters(Typesetter typesetter, const Drawing *drawing) {
    enum { LONGEST_LINE = 256 };
    uint32_t codes[LONGEST_LINE];
    Style styles[LONGEST_LINE];
    const Letter *letters = drawing->letters.items;
    for (size_t i = 0; i < drawing->letters.count;) {
        const Letter *first = &letters[i];
        Row row = {.codes = codes, .styles = styles, .styled = true};
        do {
            codes[row.length] = letters[i].code;
            styles[row.length++] = style_with_colour(0, FOREGROUND_SHIFT, letters[i++].colour);
        } while (i < drawing->letters.count && row.length < LONGEST_LINE &&
                 letter_follows(&letters[i - 1], &letters[i]));
        typeset_row(&typesetter, &row, 0, row.length,
                    (Box){first->at.x, typesetter.sheet->height - letter_top(first), first->width,
                          first->height});
    }
}

void add_hidden_text(Press *press, const Display *display) {
    looks_update(&press->looks, press->job->options, NULL);
    const Typesetter typesetter = {.sheet = &press->sheet, .looks = &press->looks, .hidden = true};
    add_grid(typesetter, display);
    add_letters(typesetter, &display->drawing);
}

static void add_strokes(Sheet *sheet, const Drawing *drawing, const PrintOptions *options) {
    const Theme *theme = &sheet->theme;
    for (size_t i = 0; i < drawing->traces.count; i++) {
        const Trace *trace = &drawing->traces.items[i];
        const Beam *beam = &trace->beam;
        const Paint paint =
            paint_legible(theme, paint_of(theme, beam->colour, PAINT_INK), PAINT_BACKGROUND);
        const Stroke stroke = {.count = drawing_trace_end(drawing, i) - trace->first,
                               .floor = sheet->height,
                               .width = USUAL_LINE_WIDTH * options->line_width *
                                        (beam->points ? 1.6 : 1) * (beam->defocused ? 2 : 1),
                               .style = beam->style,
                               .paint =
                                   paint_mixed(theme, paint, PAINT_BACKGROUND, beam->brightness)};
        sheet_add_stroke(sheet, stroke, drawing->vertices.items + trace->first);
    }
}

// For another font, the characters are lifted out of the plane that holds them. A cell whose spare
// corner dot is lit has a lit ground, however it came by that.
static void reset_text_of_plane(Typesetter typesetter, const Display *display, Plane *plane) {
    const DotFace *face = display->device->face;
    const Box first = first_cell(display);
    typesetter.clusters = &display->grid.clusters;
    for (int y = 0; y < display->grid.height; y++) {
        const Row *row = grid_row(&display->grid, y);
        for (int x = 0; x < row->length; x++) {
            const Dot corner = {x * face->width, y * face->height};
            const bool reverse =
                plane_lit(plane, corner.x + face->width - 1, corner.y + face->height - 1);
            DotCell dots;
            dot_face_cell(face, row->codes[x], &dots);
            plane_stamp(plane, corner, &dots, reverse ? DOT_SET : DOT_CLEAR);
            const Row cell = {.codes = &row->codes[x],
                              .styles = &(Style){reverse ? STYLE_REVERSE : 0},
                              .length = 1,
                              .styled = true};
            if (row->codes[x] != ' ')
                typeset_row(&typesetter, &cell, 0, 1,
                            (Box){x * first.width, y * first.height, first.width, first.height});
        }
    }
}

void draw_screen(Press *press, const Display *display, bool with_graphics) {
    const PrintJob *job = press->job;
    const Device *device = display->device;
    Sheet *sheet = &press->sheet;
    size_sheet(sheet, display);
    looks_update(&press->looks, job->options,
                 with_graphics || device->two_intensities ? display : NULL);
    sheet->theme = press->looks.theme;
    if (with_graphics)
        add_strokes(sheet, &display->drawing, job->options);
    const bool with_plane = with_graphics && device->plane_width > 0;
    Lettering *lettering = job->writer->lettering;
    Typesetter typesetter = {
        .sheet = sheet,
        .looks = &press->looks,
        .lettering = lettering,
        .report = job->report,
        .unstyled = !with_graphics,
        .face = lettering_face(lettering, device->face, device->prefers_system_font)};
    Bitmap bitmap = {.box = {0, 0, SHEET_WIDTH, sheet->height}};
    if (with_plane && plane_copy(&bitmap.plane, &display->plane) && device->text_in_plane &&
        typesetter.face.kind != FACE_DOTS) {
        reset_text_of_plane(typesetter, display, &bitmap.plane);
    } else {
        typesetter.hidden = with_plane && device->text_in_plane;
        add_grid(typesetter, display);
    }
    if (with_plane)
        sheet_add_bitmap(sheet, bitmap);
    typesetter.hidden = with_plane;
    add_letters(typesetter, &display->drawing);
}
