#include "printers/press.h"

#include <inttypes.h>

#include "engine/base/unicode.h"
#include "engine/display/row.h"
#include "printers/formats/text.h"
#include "printers/page_list.h"

enum { LONG_RUN = 200, HEADER_COLUMNS = 110, HEADER_HEIGHT = 62 };

static bool on_roll(const Press *press) {
    return press->job->medium == MEDIUM_PICTURE && press->job->options->layout.paper == PAPER_ROLL;
}

static bool begin_writing(Press *press, uint64_t number) {
    const Origin origin = {press->job->source, press->terminal, number, !press->begun};
    press->begun = true;
    return writer_begin_sheet(press->job->writer, origin);
}

bool press_begin(Press *press, bool streamed) {
    const PrintJob *job = press->job;
    if (job->report->failed ||
        !page_list_has(job->options->pages, ++press->tally.made, job->last_sheet))
        return false;
    press->tally.selected++;
    if (!streamed && limits_allow(job->limits, LIMIT_SHEETS, press->tally.selected, job->report) &&
        press->tally.selected == LONG_RUN && job->foresee)
        job->foresee(job->context);
    if (!job->writer || job->report->failed)
        return false;
    if (job->medium == MEDIUM_PICTURE) {
        sheet_reset(&press->sheet);
        return true;
    }
    if (!begin_writing(press, press->tally.made))
        return false;
    if (job->medium == MEDIUM_TEXT)
        text_begin_sheet(job->writer);
    return true;
}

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

static void print_picture(Press *press, Sheet *sheet, uint64_t number) {
    const PrintJob *job = press->job;
    if (!begin_writing(press, number))
        return;
    if (job->options->headers)
        add_header(sheet, &job->writer->origin);
    const Page page =
        page_for(sheet, job->options->headers ? 2 * HEADER_HEIGHT : 0, &job->options->layout);
    if (report_allocated(job->report, !sheet->failed))
        job->writer->format->write_sheet(job->writer, sheet, &page);
}

void press_end(Press *press) {
    const PrintJob *job = press->job;
    if (job->medium == MEDIUM_TEXT)
        text_end_sheet(job->writer);
    if (job->medium != MEDIUM_PICTURE) {
        writer_drain(job->writer);
    } else if (on_roll(press)) {
        sheet_append(&press->roll, &press->sheet);
        if (report_allocated(job->report, !press->sheet.failed && !press->roll.failed))
            limits_allow(job->limits, LIMIT_MARKS, sheet_marks(&press->roll), job->report);
    } else {
        print_picture(press, &press->sheet, press->tally.made);
    }
}

void press_finish(Press *press) {
    if (press->roll.height > 0 && !press->job->report->failed)
        print_picture(press, &press->roll, 1);
}

void press_free(Press *press) {
    sheet_free(&press->sheet);
    sheet_free(&press->roll);
}
