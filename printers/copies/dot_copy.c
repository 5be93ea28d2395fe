#include "printers/copies/dot_copy.h"

#include <string.h>

#include "engine/base/numbers.h"
#include "engine/terminals/adm3a/readback.h"
#include "printers/copies/dump.h"
#include "printers/copies/screen_copy.h"
#include "printers/formats/text.h"

enum { BLANK_BRAILLE = 0x2800 };

static const Clusters no_clusters;

static uint32_t braille_at(const Plane *dots, int left, int top) {
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    uint32_t code = BLANK_BRAILLE;
    for (int y = 0; y < 4 && top + y < dots->height; y++)
        for (int x = 0; x < 2 && left + x < dots->width; x++)
            code |= plane_lit(dots, left + x, top + y) ? bits[y][x] : 0;
    return code;
}

static void write_braille(Writer *writer, const Plane *dots) {
    for (int top = 0; top < dots->height; top += 4) {
        const int bottom = min_int(top + 4, dots->height);
        const int right = plane_ink(dots, (Area){0, top, dots->width, bottom}).right;
        for (int left = 0; left < right; left += 2)
            text_add(writer, (const uint32_t[]){braille_at(dots, left, top)}, 1, &no_clusters);
        text_end_line(writer);
    }
}

void copy_graphic(Press *press, const Display *display) {
    const PrintJob *job = press->job;
    Sheet *sheet = &press->sheet;
    size_sheet(sheet, display);
    Bitmap bitmap = {.box = {0, 0, SHEET_WIDTH, sheet->height}, .printed = true, .whole = true};
    if (!report_allocated(job->report, dump_display(display, (int)sheet->height, &bitmap.plane)))
        return;
    if (job->medium == MEDIUM_PICTURE) {
        sheet_add_bitmap(sheet, bitmap);
        add_hidden_text(sheet, display, &job->options->theme);
    } else {
        write_braille(job->writer, &bitmap.plane);
        plane_free(&bitmap.plane);
    }
}

static void write_row(Writer *writer, const uint8_t *row, size_t size) {
    uint32_t codes[LONGEST_READBACK_ROW];
    for (size_t i = 0; i < size; i++)
        codes[i] = row[i];
    text_add(writer, codes, size, &no_clusters);
    text_end_line(writer);
}

static void decode_row(uint8_t *half_line, const uint8_t *row, size_t size) {
    ReadbackDecoder decoder = {0};
    for (size_t i = 1; i < size; i++)
        readback_decode(&decoder, row[i]);
    memcpy(half_line, decoder.dots, sizeof decoder.dots);
}

void copy_readback(Press *press, const Display *display, bool from_bottom) {
    const PrintJob *job = press->job;
    const bool as_text = job->medium != MEDIUM_PICTURE;
    Bitmap bitmap = {.whole = true};
    if (!as_text &&
        !report_allocated(job->report, plane_init(&bitmap.plane, READBACK_WIDTH, READBACK_HEIGHT)))
        return;
    for (int number = 0; number < READBACK_ROWS; number++) {
        uint8_t row[LONGEST_READBACK_ROW];
        const size_t size =
            readback_encode(readback_half_line(&display->plane, number, from_bottom), as_text, row);
        if (as_text)
            write_row(job->writer, row, size);
        else
            decode_row(readback_half_line(&bitmap.plane, number, from_bottom), row, size);
    }
    if (as_text)
        return;
    size_sheet(&press->sheet, display);
    bitmap.box = (Box){0, 0, SHEET_WIDTH, press->sheet.height};
    sheet_add_bitmap(&press->sheet, bitmap);
    const Display plane_alone = {.device = display->device, .drawing = display->drawing};
    add_hidden_text(&press->sheet, &plane_alone, &job->options->theme);
}
