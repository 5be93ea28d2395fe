#include "printers/media/drawing/screen_copy.h"

#include <math.h>

#include "engine/base/numbers.h"
#include "printers/media/drawing/drawing_copy.h"
#include "printers/media/medium.h"

enum { CURSOR_SHARE = 102 };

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

void size_sheet(Sheet *sheet, const Display *display) {
    const Device *device = display->device;
    sheet->width_in_points = device->width_mm * points_per_mm;
    if (device->plane_width > 0) {
        sheet->height = SHEET_WIDTH * device->height_mm / device->width_mm;
    } else if (device->rows > 0) {
        sheet->height = display->grid.height * first_cell(display).height;
        sheet->width_in_points *= (double)display->grid.width / device->columns;
    } else {
        sheet->height = drawing_extent(&display->drawing);
    }
    const Drawing *drawing = &display->drawing;
    if (drawing->top > 0 && display->has_graphics)
        sheet->height = fmax(sheet->height, drawing->height);
    sheet->width_in_pixels = drawing->width_in_pixels;
    if (drawing->width_in_pixels > 0)
        sheet->width_in_points = drawing->width_in_points;
    sheet->is_page = device->is_printer;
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

void add_hidden_text(Press *press, const Display *display) {
    looks_update(&press->looks, press->job->options, NULL);
    const Typesetter typesetter = {.sheet = &press->sheet, .looks = &press->looks, .hidden = true};
    add_grid(typesetter, display);
    add_letters(typesetter, &display->drawing, press->job->options);
}

// To set them in another font, the characters are erased from the bit plane. A cell is in reverse
// video if the corner dot that no glyph uses is lit.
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

// If a printer's page holds only a screen dump and the output is an image, draws the dump without
// the paper around it. Gives whether it did.
static bool draws_dump(Press *press, const Drawing *drawing) {
    const PrintJob *job = press->job;
    const PrintOptions *options = job->options;
    if (drawing->dump_pixels == 0 || drawing->insets.count != 1 || job->medium != &picture_medium ||
        options->layout.paper != PAPER_FIT || options->time.animates)
        return false;
    const Inset *inset = drawing->insets.items;
    const double width = inset->across * inset->image->width;
    Sheet *sheet = &press->sheet;
    sheet->height = inset->down * inset->image->height * SHEET_WIDTH / width;
    sheet->width_in_points *= width / SHEET_WIDTH;
    sheet->width_in_pixels = drawing->dump_pixels;
    sheet->is_page = false;
    sheet_add_picture(sheet, (Picture){.box = {0, 0, SHEET_WIDTH, sheet->height},
                                       .image = inset->image,
                                       .is_shades = inset->is_ink});
    return true;
}

void draw_screen(Press *press, const Display *display, bool with_graphics) {
    const PrintJob *job = press->job;
    const Device *device = display->device;
    Sheet *sheet = &press->sheet;
    size_sheet(sheet, display);
    looks_update(&press->looks, job->options,
                 with_graphics || device->two_intensities ? display : NULL);
    if (with_graphics && display->has_graphics)
        looks_borrow(&press->looks,
                     drawing_theme(&display->drawing, press->looks.theme, job->options));
    sheet->theme = press->looks.theme;
    if (with_graphics && draws_dump(press, &display->drawing))
        return;
    if (with_graphics)
        add_graphics(sheet, &display->drawing, job->options);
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
    if (device->prefers_system_font && !device->is_printer && !job->options->font)
        typesetter.face = (Face){.kind = FACE_STROKE};
    add_letters(typesetter, &display->drawing, job->options);
}

void add_cursor(Sheet *sheet, const Display *display) {
    if (display->grid.height == 0 || display->wiring->hides_cursor || display->drawing.top > 0)
        return;
    const Row *row = grid_row(&display->grid, display->y);
    Box cell = first_cell(display);
    cell.width *= row->size == ROW_NORMAL ? 1 : 2;
    cell.x += min_int(display->x, display->grid.width - 1) * cell.width;
    cell.y += display->y * cell.height;
    cell.width *= row_code(row, display->x + 1) == WIDE_TAIL ? 2 : 1;
    sheet_add_patch(sheet, (Patch){.box = cell, .paint = CURSOR_SHARE});
}
