// Copies as sheets, which are put on paper and given to a picture format.
#include <inttypes.h>
#include <math.h>

#include "printers/media/drawing/dot_copy.h"
#include "printers/media/drawing/paged_lines.h"
#include "printers/media/drawing/screen_copy.h"
#include "printers/media/medium.h"
#include "printers/sheets/window.h"

enum { HEADER_COLUMNS = 110, HEADER_HEIGHT = 62 };
// PDF allows 14,400 points, and the margins need some.
enum { LONGEST_PDF_ROLL = 14000, MARKS_IN_HAND = 20000 };

static void add_header_text(Sheet *sheet, Buffer *text, size_t room, bool at_right) {
    uint32_t codes[HEADER_COLUMNS];
    size_t count = 0;
    for (Bytes rest = buffer_bytes(text); rest.size > 0 && count + 1 < room;) {
        const uint32_t code = utf8_take(&rest);
        for (int cell = 0; cell < character_width(code); cell++)
            codes[count++] = cell == 0 ? code : WIDE_TAIL;
    }
    const double width = (double)SHEET_WIDTH / HEADER_COLUMNS;
    const Box cell = {at_right ? SHEET_WIDTH - (double)count * width : 0, -2 * HEADER_HEIGHT, width,
                      HEADER_HEIGHT};
    sheet_add_run(sheet,
                  (Run){.cell = cell, .count = count, .face.kind = FACE_STROKE, .paint = PAINT_INK},
                  codes);
    sheet->failed |= text->failed;
    buffer_free(text);
}

static void add_header(Sheet *sheet, const Origin *origin) {
    Buffer text = {0};
    add_printable(&text, origin->source);
    add_header_text(sheet, &text, HEADER_COLUMNS - 16, false);
    buffer_printf(&text, "Page %" PRIu64, origin->sheet);
    add_header_text(sheet, &text, 16, true);
    sheet->is_page = false;
}

void print_picture(Press *press, Sheet *sheet, uint64_t number) {
    const PrintJob *job = press->job;
    if (!press_begin_writing(press, number))
        return;
    sheet_join_strips(sheet);
    if (job->options->headers)
        add_header(sheet, &job->writer->origin);
    const Page page =
        page_for(sheet, job->options->headers ? 2 * HEADER_HEIGHT : 0, &job->options->layout);
    if (job->options->layout.has_window)
        add_window(sheet, &page, job->options->title, job->writer->lettering);
    if (report_allocated(job->report, !sheet->failed))
        job->writer->format->write_sheet(job->writer, sheet, &page);
}

void draw_copy(Press *press, const Copy *copy) {
    switch (copy->kind) {
    case COPY_GRAPHIC: draw_graphic(press, copy->display); break;
    case COPY_READBACK: draw_readback(press, copy->display, copy->from_bottom); break;
    default:
        draw_screen(press, copy->display, copy->kind != COPY_ALPHA);
        press->sheet.repeated_height =
            copy->repeated_rows == 0
                ? 0
                : press->sheet.height / copy->display->grid.height * copy->repeated_rows;
        break;
    }
}

CopyKind document_unless_chosen(const PrintOptions *options) {
    return options->at_is_chosen || options->pages ? COPY_SCREEN : COPY_DOCUMENT;
}

static CopyKind usual_copy(const PrintOptions *options) {
    return roll_for(&options->layout).in_use ? document_unless_chosen(options) : COPY_SCREEN;
}

static bool begin_sheet(Press *press) {
    sheet_reset(&press->sheet);
    press->sheet.theme = press->job->options->theme;
    return true;
}

static void print_roll(Press *press) {
    Roll *roll = &press->roll;
    if (roll->sheet.height > 0)
        print_picture(press, &roll->sheet, ++roll->pages);
    sheet_reset(&roll->sheet);
}

// A format that can stream a roll gets its marks as they come, which keeps memory flat.
static void shorten_roll(Press *press) {
    Writer *writer = press->job->writer;
    Sheet *sheet = &press->roll.sheet;
    if (!writer->format->write_ahead || press->job->options->layout.crop ||
        press->job->options->layout.has_window || sheet_marks(sheet) < MARKS_IN_HAND)
        return;
    sheet_join_strips(sheet);
    writer->format->write_ahead(writer, sheet);
    const Sheet whole = *sheet;
    sheet_reset(sheet);
    sheet->theme = whole.theme;
    sheet->height = whole.height;
    sheet->width_in_points = whole.width_in_points;
    sheet->failed = whole.failed;
}

// A roll only grows, so one that has too many pixels is refused before its marks fill the memory.
// The check is skipped where the image may end up smaller: with --crop, while the roll is one
// picture that sets its own width, and for a device's rasters, which PBM writes unscaled.
static void check_roll(const Press *press) {
    const PrintJob *job = press->job;
    const Sheet *sheet = &press->roll.sheet;
    if (!job->writer->format->has_pixels || job->options->layout.crop || sheet->height == 0 ||
        sheet->width_in_pixels > 0 || (sheet->bitmaps.count > 0 && sheet->bitmaps.items[0].whole))
        return;
    const Page page = page_for(sheet, 0, &job->options->layout);
    limits_allow(job->limits, LIMIT_PIXELS, (uint64_t)fmin(page.width * page.height, 1e18),
                 job->report);
}

static void end_sheet(Press *press) {
    const PrintJob *job = press->job;
    Sheet *sheet = &press->sheet;
    if (press->roll.in_use) {
        if (!roll_has_room(&press->roll, sheet, job->medium->longest_roll))
            print_roll(press);
        roll_take(&press->roll, sheet, job->limits, job->report);
        check_roll(press);
        shorten_roll(press);
        return;
    }
    if (sheet->least_height > 0)
        sheet_cut(sheet, fmax(sheet->least_height, sheet->used_height));
    print_picture(press, sheet, press->tally.made);
}

static void finish(Press *press) {
    print_roll(press);
    if (press->roll.pages > 0)
        press->tally.selected = press->roll.pages;
}

const Medium picture_medium = {
    .has_pictures = true,
    .has_pages = true,
    .why_empty = BLANK_SCREEN,
    .usual_copy = usual_copy,
    .begin_sheet = begin_sheet,
    .end_sheet = end_sheet,
    .copy = draw_copy,
    .add_line = add_paged_line,
    .finish = finish,
};

// Many pictures in one file, to be read like a book.
const Medium book_medium = {
    .has_pictures = true,
    .has_pages = true,
    .longest_roll = LONGEST_PDF_ROLL,
    .why_empty = BLANK_SCREEN,
    .usual_copy = document_unless_chosen,
    .begin_sheet = begin_sheet,
    .end_sheet = end_sheet,
    .copy = draw_copy,
    .add_line = add_paged_line,
    .finish = finish,
};
